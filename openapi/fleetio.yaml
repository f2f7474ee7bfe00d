openapi: 3.1.0
info:
  title: Fleetio list endpoints (unofficial)
  version: "2024-01-01"
  summary: Cursor paging, filter[field][op] and sort[field].
  description: |
    The vehicles of a fleet. This document is unofficial: it was written from the Fleetio API docs for versions from
    2024-01-01, and Fleetio has not reviewed it. The older index endpoints are in `fleetio-legacy`.

    Filters combine with AND. Search text is literal, timestamps compare as instants, and rows may carry more fields
    than are listed. The older `q[...]` parameters never take effect.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - a `per_page` outside 2 to 100, a cursor that was never issued, an unknown field or operator, and `q[...]` get
      a 400;
    - `like` ignores case;
    - several sort keys apply in the order written;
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
  items: $response.body#/records
  key: id
  paging:
    style: cursor
    size: { param: per_page }
    position: { param: start_cursor }
    full: true
    reports:
      size: $response.body#/per_page
      position: $response.body#/start_cursor
      cursor: $response.body#/next_cursor
      estimate: { at: $response.body#/estimated_remaining_count, max: 500 }
  sort: { style: keyed, param: sort, default: -id }
  where:
    style: template
    pattern: filter[{field}][{op}]
    operators: { like: icontains, eq: eq, lt: lt, lte: lte, gt: gt, gte: gte }
  retired: ["q[{field}_eq]"]
  echo:
    filters: $response.body#/filtered_by
    sort: $response.body#/sorted_by
  errors:
    body: { status: "{status}", title: "{title}", detail: "{detail}" }
  assumed: [case, multiple-keys, error-body]

paths:
  /api/v1/vehicles:
    get:
      operationId: listVehicles
      summary: List vehicles
      tags: [Vehicles]
      x-list:
        collection: vehicles
      parameters:
        - name: per_page
          in: query
          description: Rows in a page. Whatever is asked for, no page has more than 100.
          schema: { type: integer, minimum: 2, maximum: 100, default: 50 }
        - name: start_cursor
          in: query
          description: The `next_cursor` of the page before. Send the filters and sorts again beside it.
          schema: { type: string }
        - name: filter
          in: query
          description: Written `filter[name][like]=Tundra`.
          style: deepObject
          explode: true
          schema:
            type: object
            additionalProperties: false
            properties:
              name: { $ref: "#/components/schemas/TextFilter" }
              vin: { $ref: "#/components/schemas/TextFilter" }
              license_plate: { $ref: "#/components/schemas/TextFilter" }
              created_at: { $ref: "#/components/schemas/TimeFilter" }
              updated_at: { $ref: "#/components/schemas/TimeFilter" }
          example: { name: { like: Tundra } }
        - name: sort
          in: query
          description: Written `sort[created_at]=asc`. Without it, the newest id comes first.
          style: deepObject
          explode: true
          schema:
            type: object
            additionalProperties: false
            properties:
              id: { $ref: "#/components/schemas/Direction" }
              created_at: { $ref: "#/components/schemas/Direction" }
              updated_at: { $ref: "#/components/schemas/Direction" }
          example: { created_at: asc }
      responses:
        "200":
          description: A page of vehicles.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/VehiclePage" }
              example:
                start_cursor: null
                next_cursor: null
                per_page: 50
                estimated_remaining_count: 1
                filtered_by: [{ name: { like: Tundra } }]
                sorted_by: [{ created_at: asc }]
                records:
                  - id: 12
                    name: Toyota Tundra
                    vin: null
                    license_plate: KX19 PLM
                    year: 2019
                    color: Green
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

    Direction:
      type: string
      enum: [asc, desc]

    TextFilter:
      type: object
      additionalProperties: false
      properties:
        like: { type: string, description: Contains this text. }
        eq: { type: string, description: Is exactly this text. }

    TimeFilter:
      type: object
      additionalProperties: false
      properties:
        lt: { type: string, format: date-time }
        lte: { type: string, format: date-time }
        gt: { type: string, format: date-time }
        gte: { type: string, format: date-time }

    Vehicle:
      type: object
      required: [id, name, created_at, updated_at]
      properties:
        id: { type: integer }
        name: { type: string }
        vin: { type: [string, "null"] }
        license_plate: { type: [string, "null"] }
        year: { type: [integer, "null"] }
        color: { type: [string, "null"], examples: [White, Black, Silver, Yellow, Green, Dark Green] }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }

    VehiclePage:
      type: object
      required: [next_cursor, per_page, estimated_remaining_count, filtered_by, sorted_by, records]
      properties:
        start_cursor: { type: [string, "null"] }
        next_cursor: { type: [string, "null"], description: Null on the last page. }
        per_page: { type: integer }
        estimated_remaining_count:
          type: integer
          minimum: 0
          maximum: 500
          description: Roughly how many rows there are from the start of this page.
        filtered_by:
          type: array
          description: The filters that were applied.
          items: { type: object, additionalProperties: { type: object, additionalProperties: true } }
        sorted_by:
          type: array
          description: The sort that was applied. It may also list `id`, as the default or the tie-breaker.
          items: { type: object, additionalProperties: { $ref: "#/components/schemas/Direction" } }
        records: { type: array, items: { $ref: "#/components/schemas/Vehicle" } }
