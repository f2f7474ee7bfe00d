# https://docs.postgrest.org/en/stable/references/api/tables_views.html
title: PostgREST
recognisedBy:
  - parameters: [select, order, limit, offset]
  - parameters: [Range-Unit, order]
items: [$response.body]
key: [id]
paging:
  - style: offset
    full: false
    size: { param: limit, zero: empty }
    position: { param: offset }
    pastEnd: empty
sort:
  - { style: suffixed, param: order, separator: ., multiple: true, unknown: reject }
where:
  - style: template
    pattern: "{field}"
    value: "{op}.{value}"
    unknown: reject
    operators:
      eq: eq
      neq: ne
      lt: lt
      lte: lte
      gt: gt
      gte: gte
      in: { op: in, wrap: "({value})" }
      not.in: { op: nin, wrap: "({value})" }
      like: cslike
      ilike: like
      # In a pattern, * stands for %.
      holds: { op: contains, value: "like.{value}", wrap: "*{value}*" }
      iholds: { op: icontains, value: "ilike.{value}", wrap: "*{value}*" }
      is.null: { op: "null", value: "{op}" }
      not.is.null: { op: notnull, value: "{op}" }
      is.true: { op: "true", value: "{op}" }
      is.false: { op: "false", value: "{op}" }
everyField: [sort]
