openapi: 3.1.0
info:
  title: Left luggage
  version: "1"
  description: A made-up API with writes, in which the faults of the write rules can occur.
security: []

x-list:
  items: $response.body#/rows
  key: id
  collection: parcels

paths:
  /parcels:
    get:
      operationId: listParcels
      x-list:
        paging:
          style: offset
          size: { param: take, max: 100, over: clamp }
          position: { param: skip }
          reports: { total: $response.body#/total }
        sort: { style: signed, param: sort, fields: [weight, label] }
        fields:
          pin: { hidden: true, type: integer }
        filters:
          weight: { op: eq }
          pin: { op: eq }
      parameters:
        - $ref: "#/components/parameters/take"
        - { name: skip, in: query, schema: { type: integer, minimum: 0, default: 0 } }
        - { name: sort, in: query, schema: { type: string } }
        - { name: weight, in: query, schema: { type: integer } }
        - { name: pin, in: query, schema: { type: integer } }
      responses:
        "200": { $ref: "#/components/responses/Parcels" }
    post:
      operationId: createParcel
      requestBody: { $ref: "#/components/requestBodies/Parcel" }
      responses:
        "201": { $ref: "#/components/responses/Parcel" }

  /parcels/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    put:
      operationId: replaceParcel
      requestBody: { $ref: "#/components/requestBodies/Parcel" }
      responses:
        "200": { $ref: "#/components/responses/Parcel" }
    delete:
      operationId: deleteParcel
      responses:
        "204": { description: It is gone. }

  /conveyor:
    get:
      operationId: watchConveyor
      x-list:
        paging:
          style: cursor
          size: { param: take, max: 100, over: clamp }
          position: { param: after }
          reports: { cursor: $response.body#/after }
      parameters:
        - $ref: "#/components/parameters/take"
        - { name: after, in: query, schema: { type: string } }
      responses:
        "200": { $ref: "#/components/responses/Parcels" }

components:
  parameters:
    take: { name: take, in: query, schema: { type: integer, minimum: 1, default: 20 } }

  requestBodies:
    Parcel:
      required: true
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Parcel" }

  responses:
    Parcel:
      description: One parcel.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Parcel" }
    Parcels:
      description: Some parcels.
      content:
        application/json:
          schema:
            type: object
            required: [rows]
            properties:
              rows: { type: array, items: { $ref: "#/components/schemas/Parcel" } }
              total: { type: integer }
              after: { type: [string, "null"] }

  schemas:
    Parcel:
      type: object
      required: [id, label, weight]
      properties:
        id: { type: integer, readOnly: true }
        label: { type: string }
        weight: { type: integer }
        pin: { type: integer, writeOnly: true }
