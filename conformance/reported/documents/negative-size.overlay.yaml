overlay: 1.0.0
info:
  title: negative-size
  version: "1"
actions:
  - target: $.paths['/anchor/list'].get
    update:
      x-list:
        key: id
        invalid: reject
        paging:
          style: offset
          size:
            param: limit
            max: 100
            over: clamp
          position:
            param: offset
          pastEnd: empty
  - target: $.paths['/anchor/list'].get.parameters[?@.name=='limit'].schema
    update:
      minimum: 1
  - target: $.paths['/anchor/list'].get.parameters[?@.name=='offset'].schema
    update:
      minimum: 0
