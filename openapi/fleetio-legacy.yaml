openapi: 3.1.0
info:
  title: Fleetio legacy list endpoints (unofficial)
  version: legacy
  summary: Numbered pages in headers, and q[field_predicate].
  description: |
    The vehicles of a fleet, in the Ransack style of Fleetio's older index endpoints. This document is unofficial: it
    was written from the Fleetio API docs, and Fleetio has not reviewed it.

    The body is a bare array, and the counts are in headers. The server sets the page size and may change it.
    Filters combine with AND, and there is no OR.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - a page has 100 rows, in order of `id` unless sorted;
    - a bare date means midnight UTC;
    - `cont` ignores case;
    - which types suit a predicate: `in_s` also takes numbers, and `eq`, `in_s`, `present` and `null` also take
      timestamps and booleans;
    - an unknown field, predicate or sort is ignored, as Ransack does, and a value of the wrong type gets a 400;
    - `true` and `t` do as well as `1`;
    - errors are `{ status, title, detail }`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
    description: Wherever the API or its mock runs.
security:
  - apiKey: []
    accountToken: []
tags:
  - name: Vehicles
    description: The vehicles of one account.

x-list:
  items: $response.body
  key: id
  paging:
    style: page
    size: { default: 100 }
    position: { param: page, under: first }
    pastEnd: empty
    reports:
      size: $response.header.X-Pagination-Limit
      position: $response.header.X-Pagination-Current-Page
      pages: $response.header.X-Pagination-Total-Pages
      total: $response.header.X-Pagination-Total-Count
  sort: { style: suffixed, param: "q[s]", separator: " ", default: id, unknown: ignore }
  where:
    style: template
    pattern: q[{field}_{op}]
    unknown: ignore
    operators:
      eq: eq
      matches: like
      lt: lt
      lteq: lte
      gt: gt
      gteq: gte
      cont: icontains
      in_s: { op: in, list: comma }
      "true": { op: "true", truthy: ["1", "true", t] }
      "false": { op: "false", truthy: ["1", "true", t] }
      present: { op: present, truthy: ["1", "true", t] }
      "null": { op: "null", truthy: ["1", "true", t] }
  bareDates: true
  errors:
    body: { status: "{status}", title: "{title}", detail: "{detail}" }
  assumed: [default-size, default-order, case, unknown-sort, unknown-filter, error-body]

paths:
  /api/v1/vehicles:
    get:
      operationId: listVehicles
      summary: List vehicles
      tags: [Vehicles]
      x-list:
        collection: vehicles
        sort:
          fields: [id, name, vin, license_plate, year, color, secondary_meter, created_at, updated_at]
        where:
          fields:
            id: [eq, lt, lteq, gt, gteq]
            name: &text [eq, matches, cont, in_s, present, "null"]
            vin: *text
            license_plate: *text
            year: [eq, lt, lteq, gt, gteq, present, "null"]
            color: *text
            secondary_meter: ["true", "false"]
            created_at: &time [lt, lteq, gt, gteq]
            updated_at: *time
          optional:
            id: [in_s, present, "null"]
            year: [in_s]
            secondary_meter: &other [eq, in_s, present, "null"]
            created_at: *other
            updated_at: *other
      parameters:
        - name: page
          in: query
          description: From 1. Below that it is the first page, and past the end the page is empty.
          schema: { type: integer, default: 1 }
        - name: q
          in: query
          description: |
            Filters are written `q[FIELD_PREDICATE]=VALUE`, on any row field whose type suits.

            | predicate | meaning |
            | --- | --- |
            | `eq` | equal, in the same case |
            | `matches` | an SQL LIKE pattern over the whole value, in any case; only here are `%` and `_` wildcards |
            | `lt`, `lteq`, `gt`, `gteq` | comparisons of numbers and timestamps; a bare date such as `2023-01-31` will do |
            | `cont` | contains the text |
            | `in_s` | equal to one of a comma-separated list, in the same case |
            | `true`, `false` | the boolean is so; the value is `1` |
            | `present` | neither null nor blank; the value is `1` |
            | `null` | is null; the value is `1` |
          style: deepObject
          explode: true
          schema:
            type: object
            properties:
              s:
                type: string
                description: The sort, as `year desc`, `year asc` or just `year`. In a URL the space is a `+`.
            additionalProperties: { type: [string, number] }
          examples:
            recent: { value: { year_gteq: 2018, s: year desc } }
            colors: { value: { color_in_s: "Yellow,Green" } }
      responses:
        "200":
          description: A page of vehicles.
          headers:
            X-Pagination-Limit:
              description: The page size.
              required: true
              schema: { type: integer }
            X-Pagination-Current-Page:
              description: The number of this page.
              required: true
              schema: { type: integer }
            X-Pagination-Total-Pages:
              description: How many pages the matching rows fill.
              required: true
              schema: { type: integer }
            X-Pagination-Total-Count:
              description: Matching rows, on all pages together.
              required: true
              schema: { type: integer }
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Vehicle" } }
              example:
                - id: 12
                  name: Toyota Tundra
                  vin: null
                  license_plate: KX19 PLM
                  year: 2019
                  color: Green
                  secondary_meter: false
                  created_at: "2025-01-14T10:00:00Z"
                  updated_at: "2026-03-30T08:15:00Z"
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }

components:
  securitySchemes:
    apiKey:
      type: apiKey
      in: header
      name: Authorization
      x-prefix: Token
      description: Sent as `Token KEY`. The mock takes any key.
    accountToken:
      type: apiKey
      in: header
      name: Account-Token
      description: Names the account. The mock takes any.

  responses:
    BadRequest:
      description: A parameter has a value that is not allowed.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
    Unauthorized:
      description: One of the two credentials is missing or wrong.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
          example: { status: 401, title: Unauthorized, detail: The account token is missing }

  schemas:
    Error:
      type: object
      required: [status, title, detail]
      properties:
        status: { type: integer }
        title: { type: string }
        detail: { type: string }

    Vehicle:
      type: object
      required: [id, name, secondary_meter, created_at, updated_at]
      properties:
        id: { type: integer }
        name: { type: string }
        vin: { type: [string, "null"] }
        license_plate: { type: [string, "null"] }
        year: { type: [integer, "null"] }
        color: { type: [string, "null"], examples: [White, Black, Silver, Yellow, Green, green, Dark Green, ""] }
        secondary_meter: { type: boolean }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }
