openapi: 3.1.0
info:
  title: BAS-IP list endpoints (unofficial)
  version: "1"
  summary: Numbered pages, a filter language and self-describing responses.
  description: |
    The cards, codes and faces that open a door. This document is unofficial: it was written from "Get identifiers
    list" in the BAS-IP panel API docs, and BAS-IP has not reviewed it.

    Every server filters on `owner_name`, `owner_type`, `number` and `type`, with `eq` and `nq`. It may advertise more
    in `list_option.filter.available_fields`, and must then honour them.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - a sort without a direction is ascending;
    - `not` binds tightest, then `and`, then `or`, and `''` is a quote inside text;
    - an expression nested deeper than 64 or longer than 8 KB gets a 400;
    - a page past the end is empty;
    - the mock also advertises `name` (the same as `owner_name`), `floor` (true if any of `floors` matches) and
      `building`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
    description: Wherever the API or its mock runs.
security:
  - token: []
tags:
  - name: Access
    description: Who may come in.

x-list:
  items: $response.body#/list_items
  paging:
    style: page
    size: { param: limit, over: reject }
    position: { param: page_number }
    pastEnd: empty
    reports:
      # The vendor lists 10, 25 and 50 for this field, against 10, 20, 30 and 50 for the parameter.
      size: { at: $response.body#/list_option/pagination/items_limit, aliases: { 20: 25, 30: 25 } }
      position: $response.body#/list_option/pagination/current_page
      total: $response.body#/list_option/pagination/total_items
      pages: { at: $response.body#/list_option/pagination/total_pages, min: 1 }
  sort: { style: trailing, param: order_by, unknown: reject }
  where:
    style: expression
    param: filter
    operators: { eq: eq, nq: ne, gt: gt, ge: gte, lt: lt, le: lte }
    unknown: reject
  invalid: reject
  echo:
    isSorted: $response.body#/list_option/sort/is_sorted
    direction: $response.body#/list_option/sort/order
    sortable: $response.body#/list_option/sort/available_fields
    canFilter: $response.body#/list_option/filter/available_filtering
    isFiltered: $response.body#/list_option/filter/is_filtered
    filterable:
      at: $response.body#/list_option/filter/available_fields
      name: field_name
      operators: compare_operators
      type: data_type
      values: options.available_values
  errors:
    body:
      error: { code: "{code}", message: "{detail}", data: { "{parameter}": "{detail}" } }
    codes: { 400: not_valid, 401: invalid_authentication, 403: permission_denied, 500: system_error }
  assumed: [implicit-direction, precedence, quoting, past-end]

paths:
  /api/v1/access/identifier/items:
    get:
      operationId: listIdentifiers
      summary: List identifiers
      tags: [Access]
      x-list:
        collection: identifiers
        key: uid
        fields:
          name: { path: owner.name }
          owner_name: { path: owner.name }
          owner_type: { path: owner.type }
          floor: { path: floors }
        sort: { fields: [name, number] }
        where:
          fields: { owner_name: [eq, nq], owner_type: [eq, nq], number: [eq, nq], type: [eq, nq] }
          optional:
            name: [eq, nq]
            floor: [eq, nq, gt, ge, lt, le]
            building: [eq, nq, gt, ge, lt, le]
      parameters:
        - name: limit
          in: query
          required: true
          description: Rows in a page. The vendor calls it required and also gives it a default, so always send it.
          schema: { type: integer, enum: [10, 20, 30, 50], default: 10 }
        - name: page_number
          in: query
          required: true
          description: From 1. Like `limit`, it is both required and has a default.
          schema: { type: integer, minimum: 1, default: 1 }
        - name: order_by
          in: query
          description: "`name` (of the owner) and `number`, separated by commas, then one direction for all of them."
          schema: { type: string }
          example: name, number desc
        - name: filter
          in: query
          description: |
            Comparisons `FIELD OP VALUE` with `eq`, `nq` (not equal), `gt`, `ge`, `lt` and `le`, joined by `and`, `or`,
            `not` and parentheses. Text goes in single quotes, and numbers are bare.
          schema: { type: string }
          examples:
            grouped: { value: (name eq 'Sherlock Holmes' or building eq 221) and floor gt 10 }
            negated: { value: not floor le 3 }
      responses:
        "200":
          description: A page of identifiers, and a description of the list.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/IdentifierPage" }
              example:
                list_option:
                  pagination: { total_items: 0, items_limit: 10, total_pages: 1, current_page: 1 }
                  sort: { is_sorted: true, order: asc, available_fields: [name, number] }
                  filter:
                    available_filtering: true
                    is_filtered: false
                    available_fields:
                      - field_name: type
                        compare_operators: [eq, nq]
                        data_type: string
                        options: { available_values: [card, ukey, input_code, qr, face_id] }
                list_items: []
        "400":
          description: The limit, page number, sort field, sort direction or filter is wrong.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Error"
                  - properties:
                      error:
                        properties: { code: { const: not_valid } }
                        unevaluatedProperties: true
              example:
                error:
                  {
                    code: not_valid,
                    message: The request is not valid,
                    data: { limit: "must be one of 10, 20, 30, 50" },
                  }
        "401":
          description: The token is missing or wrong.
          content:
            application/json:
              schema:
                allOf:
                  - $ref: "#/components/schemas/Error"
                  - properties:
                      error:
                        properties: { code: { const: invalid_authentication } }
                        unevaluatedProperties: true
              example:
                error: { code: invalid_authentication, message: The token is missing }
        "403":
          description: The token does not allow this. The code is `permission_denied`.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Error" }
        "500":
          description: The panel failed. The code is `system_error`.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Error" }

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: A session token. The mock takes any.

  schemas:
    Identifier:
      type: object
      required: [uid, number, type, owner, floors, apartments]
      properties:
        uid: { type: integer }
        number: { type: string, examples: ["4711001"] }
        type: { type: string, enum: [card, ukey, input_code, qr, face_id] }
        owner:
          type: object
          required: [name, type]
          properties:
            name: { type: string }
            type: { type: string, enum: [owner, guest] }
        floors: { type: array, items: { type: integer } }
        apartments: { type: array, items: { type: string, examples: [1A, 2B, "7", "12", 14C, 221B] } }
        building:
          type: [integer, "null"]
          description: An extra field of the mock.
          examples: [215, 225]

    IdentifierPage:
      type: object
      required: [list_option, list_items]
      properties:
        list_option:
          type: object
          required: [pagination, sort, filter]
          properties:
            pagination: { $ref: "#/components/schemas/Pagination" }
            sort: { $ref: "#/components/schemas/SortState" }
            filter: { $ref: "#/components/schemas/FilterState" }
        list_items: { type: array, items: { $ref: "#/components/schemas/Identifier" } }

    Pagination:
      type: object
      required: [total_items, items_limit, total_pages, current_page]
      properties:
        total_items: { type: integer, minimum: 0, description: "Matching rows, on all pages together." }
        items_limit: { type: integer, enum: [10, 20, 25, 30, 50] }
        total_pages: { type: integer, description: "At least 1, also with no rows." }
        current_page: { type: integer }

    SortState:
      type: object
      required: [is_sorted, available_fields]
      properties:
        is_sorted: { type: boolean, description: Whether this request has a sort. }
        order: { type: [string, "null"], enum: [asc, desc, null], description: The direction of that sort. }
        available_fields: { type: array, items: { type: string } }

    FilterState:
      type: object
      required: [available_filtering, is_filtered, available_fields]
      properties:
        available_filtering: { type: boolean }
        is_filtered: { type: boolean, description: Whether this request has a filter. }
        available_fields: { type: array, items: { $ref: "#/components/schemas/FilterField" } }

    FilterField:
      type: object
      required: [field_name, compare_operators, data_type]
      properties:
        field_name: { type: string }
        compare_operators: { type: array, items: { type: string, enum: [eq, nq, gt, ge, lt, le] } }
        data_type: { type: string, enum: [string, integer, timestamp] }
        options:
          type: [object, "null"]
          properties:
            available_values: { type: array, items: { type: [string, integer] } }
            available_range: { type: array, items: { type: integer }, minItems: 2, maxItems: 2 }
            available_values_localized:
              description: Labels for display. They are never filter values.
            has_date: { type: boolean }
            has_time: { type: boolean }
            has_milliseconds: { type: boolean }

    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [code, message]
          properties:
            code: { type: string, enum: [not_valid, invalid_authentication, permission_denied, system_error] }
            message: { type: string }
            data:
              type: [object, "null"]
              description: For a 400, what is wrong with each parameter.
              additionalProperties: true
