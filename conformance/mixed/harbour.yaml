openapi: 3.1.0
info:
  title: A harbour office
  version: "1"
  description: A made-up API with the shapes that frameworks give to lists, in which the remaining faults can occur.
security: []

x-list:
  items: $response.body#/rows
  key: id
  collection: moorings

paths:
  /moorings:
    get:
      operationId: listMoorings
      summary: Four links, and filters on numbers, dates and a list
      x-list:
        paging:
          style: page
          size: { param: size, max: 50, over: clamp }
          position: { param: page }
          reports:
            next: $response.body#/next
            previous: $response.body#/previous
            first: $response.body#/first
            last: $response.body#/last
        filters:
          balance: { op: eq }
          paid: { op: eq }
          flags: { op: in, list: comma }
          from: { field: arrived_at, op: gte }
          until: { field: arrived_at, op: lte }
      parameters:
        - { name: size, in: query, schema: { type: integer, default: 20 } }
        - { name: page, in: query, schema: { type: integer, minimum: 1, default: 1 } }
        - { name: balance, in: query, schema: { type: integer } }
        - { name: paid, in: query, schema: { type: boolean } }
        - { name: flags, in: query, schema: { type: string } }
        - { name: from, in: query, schema: { type: string, format: date } }
        - { name: until, in: query, schema: { type: string, format: date } }
      responses:
        "200": { $ref: "#/components/responses/Moorings" }

  /moorings/{id}:
    get:
      operationId: getMooring
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "200":
          description: One mooring.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Mooring" }
        "404": { description: There is no such mooring. }

  /logbook:
    get:
      operationId: readLogbook
      summary: An offset with no size and no total
      x-list:
        paging:
          style: offset
          size: { default: 25 }
          position: { param: skip }
      parameters:
        - { name: skip, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200": { $ref: "#/components/responses/Moorings" }

  /arrivals:
    get:
      operationId: listArrivals
      summary: A size with no documented maximum
      x-list:
        paging:
          style: offset
          size: { param: take }
          position: { param: skip }
      parameters:
        - { name: take, in: query, schema: { type: integer, default: 20 } }
        - { name: skip, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200": { $ref: "#/components/responses/Moorings" }

  /lookups:
    get:
      operationId: lookUpMoorings
      summary: A required list of keys
      x-list:
        paging: { style: none }
        filters:
          ids: { field: id, op: in }
      parameters:
        - { name: ids, in: query, required: true, schema: { type: array, items: { type: integer } } }
      responses:
        "200": { $ref: "#/components/responses/Moorings" }

  /quays:
    get:
      operationId: listQuays
      x-list:
        collection: quays
        paging: { style: none }
      responses:
        "200":
          description: Every quay.
          content:
            application/json:
              schema:
                type: object
                required: [rows]
                properties:
                  rows:
                    type: array
                    items:
                      type: object
                      required: [id, name]
                      properties:
                        id: { type: integer }
                        name: { type: string }

  /quays/{quay}/moorings:
    get:
      operationId: listMooringsOfQuay
      summary: A parent that the rows do not show
      x-list:
        paging:
          style: offset
          size: { param: take, max: 100 }
          position: { param: skip }
        fields:
          quay_id: { type: integer, hidden: true, references: quays }
        filters:
          quay: { field: quay_id, op: eq }
      parameters:
        - { name: quay, in: path, required: true, schema: { type: integer } }
        - { name: take, in: query, schema: { type: integer, default: 20 } }
        - { name: skip, in: query, schema: { type: integer, minimum: 0, default: 0 } }
      responses:
        "200": { $ref: "#/components/responses/Moorings" }

components:
  responses:
    Moorings:
      description: Some moorings, and whatever links the operation has.
      content:
        application/json:
          schema:
            type: object
            required: [rows]
            properties:
              rows: { type: array, items: { $ref: "#/components/schemas/Mooring" } }
              next: { type: [string, "null"] }
              previous: { type: [string, "null"] }
              first: { type: [string, "null"] }
              last: { type: [string, "null"] }

  schemas:
    Mooring:
      type: object
      required: [id, vessel, balance, paid, flags, arrived_at]
      properties:
        id: { type: integer }
        vessel: { type: string }
        balance: { type: integer, minimum: -3, maximum: 6 }
        paid: { type: boolean }
        flags: { type: array, items: { type: string, enum: [blue, pilot, quarantine, tow] } }
        arrived_at: { type: string, format: date-time }
