overlay: 1.0.0
info:
  title: total-under-unknown-filter
  version: "1"
actions:
  - target: $.paths['/jobs'].get
    update:
      x-list:
        key: id
        paging:
          style: offset
          size:
            param: limit
          position:
            param: offset
          pastEnd: empty
          reports:
            total: $response.body#/total
            position: $response.body#/offset
        filters:
          user:
            field: owner
