overlay: 1.0.0
info:
  title: coarse-cursor
  version: "1"
actions:
  - target: $.paths['/v2/sandboxes'].get
    update:
      x-list:
        key: sandboxID
        paging:
          style: cursor
          size:
            param: limit
          position:
            param: nextToken
          full: true
          reports:
            cursor: $response.header.x-next-token
