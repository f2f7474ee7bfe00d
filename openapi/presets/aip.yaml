# https://google.aip.dev/158 (pages), /132 (order) and /160 (filters)
title: Google's API Improvement Proposals
recognisedBy:
  - parameters: [pageToken]
    envelope: [/nextPageToken]
  - parameters: [page_token]
    envelope: [/next_page_token]
# The rows are in the response's one array, which is named after the resource.
items: []
key: [name, id]
paging:
  - style: cursor
    size: { param: pageSize, zero: default }
    position: { param: pageToken }
    reports: { cursor: $response.body#/nextPageToken, total: $response.body#/totalSize }
  - style: cursor
    size: { param: page_size, zero: default }
    position: { param: page_token }
    reports: { cursor: $response.body#/next_page_token, total: $response.body#/total_size }
sort:
  - { style: suffixed, param: orderBy, separator: " ", multiple: true }
  - { style: suffixed, param: order_by, separator: " ", multiple: true }
where:
  - style: expression
    param: filter
    grammar: { and: AND, or: OR, not: NOT, notSign: "-", quote: '"', tight: or }
    operators:
      "=": eq
      "!=": ne
      "<": lt
      "<=": lte
      ">": gt
      ">=": gte
      ":": { op: eq, value: "{field}{op}{value}" }
# What "has" means for a single value differs between services.
listOperators: [":"]
everyField: [where]
