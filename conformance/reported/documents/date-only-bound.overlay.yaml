overlay: 1.0.0
info:
  title: date-only-bound
  version: "1"
actions:
  - target: $.paths['/events'].get
    update:
      x-list:
        key: id
        bareDates: true
        paging:
          style: none
        filters:
          start_date:
            field: time
            op: gte
          end_date:
            field: time
            op: lte
