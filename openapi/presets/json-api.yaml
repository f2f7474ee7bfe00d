# https://jsonapi.org/format/#fetching-sorting. The specification leaves the names under "page" and "filter" open.
title: JSON:API
recognisedBy:
  - parameters: ['page\[(number|offset|cursor|after)\]']
  - parameters: ['page\[(size|limit)\]']
    envelope: [/data]
  - envelope: [/data, /jsonapi]
items: [$response.body#/data]
key: [id]
namesUnder: attributes
paging:
  - style: page
    full: false
    size: { param: "page[size]" }
    position: { param: "page[number]" }
    reports: &links
      next: $response.body#/links/next
      previous: $response.body#/links/prev
      first: $response.body#/links/first
      last: $response.body#/links/last
  - style: offset
    full: false
    size: { param: "page[limit]" }
    position: { param: "page[offset]" }
    reports: *links
  - style: link
    size: { param: "page[size]" }
    reports: { next: $response.body#/links/next }
sort:
  - { style: signed, param: sort, unknown: reject }
where:
  - style: template
    pattern: "filter[{field}]"
    operators: { eq: eq }
