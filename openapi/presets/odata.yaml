# https://docs.oasis-open.org/odata/odata/v4.01/odata-v4.01-part2-url-conventions.html
# and https://learn.microsoft.com/en-us/odata/webapi-8/fundamentals/server-driven-paging
title: OData v4
recognisedBy:
  - parameters: ['\$top', '\$skip']
  - parameters: ['\$filter|\$orderby']
    envelope: [/value]
  - envelope: [/value, /@odata.nextLink]
items: [$response.body#/value]
key: [id, ID, Id]
paging:
  # $top ends the result, so a page that it fills has no next link.
  - style: offset
    size: { param: $top, zero: empty }
    position: { param: $skip }
    pastEnd: empty
    switches: &count { total: { param: $count } }
    # A service may cut a page short, and go on by a link.
    full: false
    reports: { total: $response.body#/@odata.count, rest: $response.body#/@odata.nextLink }
  - style: link
    position: { param: $skiptoken }
    switches: *count
    reports: &linked { next: $response.body#/@odata.nextLink, total: $response.body#/@odata.count }
  # The link is opaque, so a document need not declare its token.
  - { style: link, switches: *count, reports: *linked }
sort:
  - { style: suffixed, param: $orderby, separator: " ", multiple: true, unknown: reject }
where:
  - style: expression
    param: $filter
    nesting: /
    unknown: reject
    grammar: { tight: not, unquoted: [date-time, date, uuid] }
    operators:
      eq: eq
      ne: { op: ne, keepsNull: true }
      lt: lt
      le: lte
      gt: gt
      ge: gte
      in: in
      contains: { op: contains, value: "{op}({field},{value})" }
      startswith: { op: startswith, value: "{op}({field},{value})" }
      endswith: { op: endswith, value: "{op}({field},{value})" }
      isnull: { op: "null", value: "{field} eq null" }
      notnull: { op: notnull, value: "{field} ne null" }
everyField: [sort, where]
