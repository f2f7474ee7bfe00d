overlay: 1.0.0
info:
  title: result-window
  version: "1"
actions:
  - target: $.paths['/organizations'].get
    update:
      x-list:
        key: id
        paging:
          style: page
          size:
            default: 20
          position:
            param: page
          reports:
            total: $response.body#/number_of_results
  - target: $.paths['/organizations'].get.parameters[?@.name=='page'].schema
    update:
      maximum: 500
