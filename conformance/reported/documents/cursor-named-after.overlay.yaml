overlay: 1.0.0
info:
  title: cursor-named-after
  version: "1"
actions:
  - target: $.paths['/rest/companies'].get
    update:
      x-list:
        items: $response.body#/data/companies
        key: id
        paging:
          style: cursor
          size:
            param: limit
            max: 200
            over: clamp
          position:
            param: starting_after
          full: true
          reports:
            cursor: $response.body#/pageInfo/endCursor
            hasMore: $response.body#/pageInfo/hasNextPage
            total: $response.body#/totalCount
