overlay: 1.0.0
info:
  title: order-drifts
  version: "1"
actions:
  - target: $.paths['/territories/'].get
    update:
      x-list:
        key: id
        sort:
          default: id
        paging:
          style: page
          size:
            param: page_size
            default: 10
            max: 100
            over: clamp
          position:
            param: page
          pastEnd: not-found
          reports:
            total: $response.body#/count
            next: $response.body#/next
            previous: $response.body#/previous
