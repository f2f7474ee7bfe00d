overlay: 1.0.0
info:
  title: previous-link
  version: "1"
actions:
  - target: $.paths['/notes/'].get
    update:
      x-list:
        key: id
        paging:
          style: link
          size:
            default: 50
          full: true
          reports:
            next: $response.body#/next
            previous: $response.body#/previous
