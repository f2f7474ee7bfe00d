# https://docs.platformatic.dev/docs/reference/sql-openapi/api
title: Platformatic DB
recognisedBy:
  - parameters: ['where\..+\.eq', 'orderby\..+']
items: [$response.body]
key: [id]
paging:
  - style: offset
    size: { param: limit }
    position: { param: offset }
    pastEnd: empty
    switches: { total: { param: totalCount } }
    reports: { total: $response.header.X-Total-Count }
sort:
  - { style: keyed, pattern: "orderby.{field}" }
where:
  - style: template
    pattern: where.{field}.{op}
    operators:
      eq: eq
      neq: ne
      lt: lt
      lte: lte
      gt: gt
      gte: gte
      in: { op: in, list: comma }
      nin: { op: nin, list: comma }
      like: cslike
      ilike: like
