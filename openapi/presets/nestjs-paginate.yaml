# https://github.com/ppetzold/nestjs-paginate
title: nestjs-paginate
recognisedBy:
  - parameters: [sortBy, 'filter\..+']
  - envelope: [/data, /meta/itemsPerPage, /links/current]
  - parameters: ['filter\..+']
    descriptions: ['\$(eq|gte|ilike)\b']
items: [$response.body#/data]
key: [id, uuid]
paging:
  - style: page
    size: { param: limit }
    position: { param: page, under: first }
    pastEnd: empty
    reports:
      size: $response.body#/meta/itemsPerPage
      total: $response.body#/meta/totalItems
      # Past the end, meta.currentPage stays at the last page, so it is no report of the page that was asked for.
      pages: $response.body#/meta/totalPages
      next: $response.body#/links/next
      previous: $response.body#/links/previous
  # A cursor list is documented like a numbered one. Choose it with paging: { style: link }.
  - style: link
    size: { param: limit }
    reports: { next: $response.body#/links/next }
sort:
  - { style: suffixed, param: sortBy, words: { asc: ASC, desc: DESC }, list: repeat, unknown: ignore }
filters:
  search: { op: icontains }
# Every description has {$not} in its line about the format, whether or not the field takes it.
describesOperators: '(?<!\{)\$\w+'
where:
  - style: template
    pattern: filter.{field}
    value: "{op}:{value}"
    unknown: ignore
    operators:
      $eq: eq
      $not:$eq: ne
      $lt: lt
      $lte: lte
      $gt: gt
      $gte: gte
      $btw: between
      $in: in
      $not:$in: nin
      $ilike: icontains
      $sw: istartswith
      $null: { op: "null", value: "{op}" }
      $not:$null: { op: notnull, value: "{op}" }
      bare: { op: eq, value: "{value}" }
