# https://docs.spring.io/spring-data/commons/reference/repositories/core-extensions.html
title: Spring Data
recognisedBy:
  - envelope: [/content, /totalElements]
  - envelope: [/content, /page/totalElements]
  - envelope: [/content, /numberOfElements]
  - descriptions: [zero-based page index]
  - parameters: ['pageable\[page\]', 'pageable\[size\]']
items: [$response.body#/content, $response.body]
key: [id, uuid]
paging:
  - &pageable
    style: page
    size: { param: size }
    position: { param: page, first: 0 }
    pastEnd: empty
    needs: total
    reports:
      total: $response.body#/totalElements
      pages: $response.body#/totalPages
      page: $response.body#/number
      size: $response.body#/size
      empty: $response.body#/last
  # A PagedModel keeps its numbers under "page".
  - <<: *pageable
    reports:
      total: $response.body#/page/totalElements
      pages: $response.body#/page/totalPages
      page: $response.body#/page/number
      size: $response.body#/page/size
  # A Slice does not count.
  - style: page
    size: { param: size }
    position: { param: page, first: 0 }
    pastEnd: empty
    reports: { page: $response.body#/number, size: $response.body#/size, empty: $response.body#/last }
sort:
  - { style: suffixed, param: sort, separator: ",", list: repeat }
everyField: [sort]
