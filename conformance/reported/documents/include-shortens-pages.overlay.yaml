overlay: 1.0.0
info:
  title: include-shortens-pages
  version: "1"
actions:
  - target: $.paths['/api/users'].get
    update:
      x-list:
        items: $response.body#/data
        key: id
        paging:
          style: page
          size:
            param: page[size]
            default: 50
          position:
            param: page[number]
          pastEnd: empty
          reports:
            total: $response.body#/meta/unpaginatedCount
