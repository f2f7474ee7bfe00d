# https://laravel.com/docs/pagination#converting-results-to-json, and the sort of spatie/laravel-query-builder
title: Laravel
recognisedBy:
  - envelope: [/data, /current_page, /per_page]
  - envelope: [/data, /meta/current_page, /meta/per_page]
  - envelope: [/data, /next_page_url]
  - envelope: [/data, /meta/next_cursor, /meta/per_page]
items: [$response.body#/data]
key: [id, uuid]
paging:
  # A paginator, returned as it is.
  - style: page
    size: { param: per_page }
    position: { param: page, under: first }
    pastEnd: empty
    needs: page
    reports:
      page: $response.body#/current_page
      size: $response.body#/per_page
      total: $response.body#/total
      pages: { at: $response.body#/last_page, min: 1 }
  # A resource collection.
  - style: page
    size: { param: per_page }
    position: { param: page, under: first }
    pastEnd: empty
    reports:
      page: $response.body#/meta/current_page
      size: $response.body#/meta/per_page
      total: $response.body#/meta/total
      pages: { at: $response.body#/meta/last_page, min: 1 }
  - style: cursor
    size: { param: per_page }
    position: { param: cursor }
    reports: { cursor: $response.body#/next_cursor, size: $response.body#/per_page }
  - style: cursor
    size: { param: per_page }
    position: { param: cursor }
    reports: { cursor: $response.body#/meta/next_cursor, size: $response.body#/meta/per_page }
  # Documents often leave out "page", which the paginator reads by itself.
  - { style: link, size: { param: per_page }, reports: { next: $response.body#/next_page_url } }
  - { style: link, size: { param: per_page }, reports: { next: $response.body#/links/next } }
sort:
  - { style: signed, param: sort }
