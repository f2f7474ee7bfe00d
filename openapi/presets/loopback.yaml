# https://loopback.io/doc/en/lb4/Querying-data.html
# Also Where-filter.html, and the source of loopback-datasource-juggler 7.0.
title: LoopBack 4
recognisedBy:
  - parameters: ['filter\[limit\]', 'filter\[skip\]', 'filter\[order\]']
  - parameters: [filter]
    descriptions: ["filter defining fields, where"]
items: [$response.body]
key: [id]
json: filter
paging:
  - style: offset
    size: { param: "filter[limit]" }
    position: { param: "filter[skip]" }
    pastEnd: empty
sort:
  - { style: suffixed, param: "filter[order]", separator: " ", words: { asc: ASC, desc: DESC }, list: repeat }
where:
  # What "like" takes depends on the connector: a LIKE pattern for SQL, and a regular expression for others.
  - style: template
    pattern: "filter[where][{field}][{op}]"
    operators:
      is: { op: eq, pattern: "filter[where][{field}]" }
      eq: eq
      neq: ne
      lt: lt
      lte: lte
      gt: gt
      gte: gte
      between: { op: between, list: repeat }
      inq: in
      nin: nin
everyField: [sort, where]
