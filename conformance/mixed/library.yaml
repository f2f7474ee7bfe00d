openapi: 3.1.0
info:
  title: A lending library
  version: "1"
  description: A made-up API that mixes the styles that the bundled contracts leave out, under names of its own.
security: []

x-list:
  items: $response.body#/holdings
  key: accession
  collection: books
  invalid: reject
  errors:
    status: 422
    body: { complaint: "{detail}" }

paths:
  /shelf:
    get:
      operationId: browseShelf
      summary: A Link header, a split sort and year__gte
      x-list:
        items: $response.body
        paging:
          style: link
          size: { param: batch, max: 40, over: clamp, zero: default }
          position: { param: bookmark }
          reports: { next: $response.header.Link }
        sort: { style: split, param: arrange, direction: way, words: { asc: up, desc: down }, unknown: reject }
        where:
          style: template
          pattern: "{field}__{op}"
          operators: { gte: gte, lt: lt, among: { op: in, list: comma } }
          fields: { year: [gte, lt], genre: [among] }
          unknown: reject
      parameters:
        - $ref: "#/components/parameters/batch"
        - { name: bookmark, in: query, schema: { type: string } }
        - { name: arrange, in: query, schema: { type: string, enum: [accession, title, year] } }
        - { name: way, in: query, schema: { type: string, enum: [up, down] } }
        - { name: year__gte, in: query, schema: { type: integer } }
        - { name: year__lt, in: query, schema: { type: integer } }
        - { name: genre__among, in: query, schema: { type: string } }
      responses:
        "200":
          description: Some books.
          headers:
            Link: { schema: { type: string } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Books" }
        "422": { $ref: "#/components/responses/Complaint" }

  /catalogue:
    get:
      operationId: readCatalogue
      summary: A URL in the body, a suffixed sort and year_gte
      x-list:
        paging:
          style: link
          size: { param: batch, zero: reject }
          reports: { next: $response.body#/onward }
        sort: { style: suffixed, param: arrange, separator: _, fields: [year, due_at], multiple: true }
        where:
          style: template
          pattern: "{field}_{op}"
          operators: { gte: gte, lt: lt, has: icontains }
          fields: { year: [gte, lt], due_at: [gte], title: [has] }
      parameters:
        - $ref: "#/components/parameters/batch"
        - { name: arrange, in: query, schema: { type: string } }
        - { name: year_gte, in: query, schema: { type: integer } }
        - { name: year_lt, in: query, schema: { type: integer } }
        - { name: due_at_gte, in: query, schema: { type: string, format: date-time } }
        - { name: title_has, in: query, schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/Holdings" }
        "422": { $ref: "#/components/responses/Complaint" }

  /accessions:
    get:
      operationId: listAccessions
      summary: Continues after a row's key, with the size in a header
      x-list:
        paging:
          style: after
          size: { param: $request.header.X-Batch }
          position: { param: starting_after }
          reports: { hasMore: $response.body#/unfinished }
        sort: { default: -accession }
        filters:
          genre: { op: eq }
      parameters:
        - { name: X-Batch, in: header, schema: { type: integer, minimum: 1, maximum: 50, default: 12 } }
        - { name: starting_after, in: query, schema: { type: integer } }
        - { name: genre, in: query, schema: { $ref: "#/components/schemas/Genre" } }
      responses:
        "200": { $ref: "#/components/responses/Holdings" }
        "422": { $ref: "#/components/responses/Complaint" }

  /enquiries:
    post:
      operationId: enquire
      summary: A cursor in the body, over a sort field that may be null
      x-list:
        paging:
          style: cursor
          size: { param: $request.body#/window/batch }
          position: { param: $request.body#/window/bookmark }
          reports: { cursor: $response.body#/bookmark }
        sort: { style: signed, param: $request.body#/arrange }
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                window:
                  type: object
                  properties:
                    batch: { type: integer, minimum: 1, maximum: 50, default: 12 }
                    bookmark: { type: string }
                arrange:
                  type: array
                  items: { type: string, enum: [due_at, -due_at, genre, -genre] }
      responses:
        "200": { $ref: "#/components/responses/Holdings" }
        "422": { $ref: "#/components/responses/Complaint" }

  /index-cards:
    get:
      operationId: searchCards
      summary: An expression language with precedence, and a 404 past the end
      x-list:
        paging:
          style: page
          size: { param: batch, zero: all }
          position: { param: drawer }
          pastEnd: not-found
          reports: { total: $response.body#/tally }
        where:
          style: expression
          param: such_that
          operators: { is: eq, isnt: ne, above: gt, below: lt }
          fields: { year: [is, above, below], genre: [is, isnt], title: [is] }
          unknown: reject
      parameters:
        - $ref: "#/components/parameters/batch"
        - { name: drawer, in: query, schema: { type: integer, minimum: 1, default: 1 } }
        - { name: such_that, in: query, schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/Holdings" }
        "404": { $ref: "#/components/responses/Complaint" }
        "422": { $ref: "#/components/responses/Complaint" }

  /ledger:
    get:
      operationId: readLedger
      summary: Pages from 0, and the last page past the end
      x-list:
        paging:
          style: page
          size: { param: batch, zero: empty }
          position: { param: leaf, first: 0 }
          pastEnd: last-page
          reports: { total: $response.body#/tally, position: $response.body#/leaf }
      parameters:
        - $ref: "#/components/parameters/batch"
        - { name: leaf, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200": { $ref: "#/components/responses/Holdings" }
        "422": { $ref: "#/components/responses/Complaint" }

components:
  parameters:
    batch: { name: batch, in: query, schema: { type: integer, minimum: 0, default: 12 } }

  responses:
    Holdings:
      description: Some books, and whatever the operation reports about them.
      content:
        application/json:
          schema:
            type: object
            required: [holdings]
            properties:
              holdings: { $ref: "#/components/schemas/Books" }
              onward: { type: [string, "null"] }
              bookmark: { type: [string, "null"] }
              unfinished: { type: boolean }
              tally: { type: integer }
              leaf: { type: integer }
    Complaint:
      description: The request cannot be answered.
      content:
        application/json:
          schema:
            type: object
            required: [complaint]
            properties:
              complaint: { type: string }

  schemas:
    Genre: { type: string, enum: [poetry, drama, travel, science] }
    Books: { type: array, items: { $ref: "#/components/schemas/Book" } }
    Book:
      type: object
      required: [accession, title, year, genre, due_at]
      properties:
        accession: { type: integer }
        title: { type: string }
        year: { type: integer, minimum: 2008, maximum: 2020 }
        genre: { $ref: "#/components/schemas/Genre" }
        due_at: { type: [string, "null"], format: date-time }
