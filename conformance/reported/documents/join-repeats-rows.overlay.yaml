overlay: 1.0.0
info:
  title: join-repeats-rows
  version: "1"
actions:
  - target: $.paths['/contentnode/'].get
    update:
      x-list:
        key: id
        paging:
          style: page
          size:
            param: page_size
            default: 25
          position:
            param: page
          pastEnd: empty
          reports:
            total: $response.body#/count
        filters:
          tags:
            op: in
