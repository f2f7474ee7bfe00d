# https://docs.platformatic.dev/docs/reference/sql-openapi/api
# Also the sources of @platformatic/sql-openapi and sql-mapper 2.61.
title: Platformatic DB
recognisedBy:
  - parameters: ['where\..+\.eq', 'orderby\..+']
items: [$response.body]
key: [id]
paging:
  - style: offset
    size: { param: limit, zero: empty }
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
      # This is the LIKE of the database, which minds case in PostgreSQL.
      like: cslike
      ilike: like
      # Only for an array column.
      any: eq
