overlay: 1.0.0
info:
  title: required-array
  version: "1"
actions:
  - target: $.paths['/xrpc/admin.searchAccounts'].get
    update:
      x-list:
        key: did
        collection: accounts
        paging:
          style: cursor
          size:
            param: limit
          position:
            param: cursor
          reports:
            cursor: $response.body#/cursor
  - target: $.paths['/xrpc/admin.getAccountInfos'].get
    update:
      x-list:
        key: did
        collection: accounts
        paging:
          style: none
        filters:
          dids:
            field: did
            op: in
