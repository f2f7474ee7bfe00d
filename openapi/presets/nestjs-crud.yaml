# https://github.com/nestjsx/crud/wiki/Requests. @dataui/crud continues it.
title: "@nestjsx/crud and @dataui/crud"
recognisedBy:
  - parameters: [s, filter, or, sort]
  - descriptions: [(nestjsx|nestjs-)/?crud/wiki]
items: [$response.body#/data, $response.body]
key: [id, uuid]
paging:
  # The envelope comes only with a page or an offset, unless the controller has alwaysPaginate.
  - style: page
    full: false
    size: { param: limit }
    position: { param: page, always: true }
    pastEnd: empty
    reports:
      total: $response.body#/total
      page: $response.body#/page
      pages: { at: $response.body#/pageCount, min: 1 }
sort:
  - { style: suffixed, param: sort, separator: ",", words: { asc: ASC, desc: DESC }, list: repeat }
where:
  - style: template
    pattern: filter
    value: "{field}||{op}||{value}"
    operators:
      $eq: eq
      $ne: ne
      $lt: lt
      $lte: lte
      $gt: gt
      $gte: gte
      $between: between
      $in: in
      $notin: nin
      $cont: contains
      $starts: startswith
      $ends: endswith
      $contL: icontains
      $startsL: istartswith
      $endsL: iendswith
      $isnull: { op: "null", value: "{field}||{op}" }
      $notnull: { op: notnull, value: "{field}||{op}" }
everyField: [sort, where]
# The direction must be written.
assumed: [implicit-direction]
