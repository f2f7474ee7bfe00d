openapi: 3.0.3
info:
  title: include-shortens-pages
  version: "1"
paths:
  /api/users:
    get:
      operationId: api_users
      parameters:
        - name: page[number]
          in: query
          schema:
            type: integer
            minimum: 1
        - name: page[size]
          in: query
          schema:
            type: integer
            minimum: 1
        - name: include
          in: query
          description: Related rows to add.
          schema:
            type: string
            enum:
              - todos
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - data
                  - meta
                properties:
                  data:
                    type: array
                    items:
                      type: object
                      required:
                        - type
                        - id
                        - attributes
                      properties:
                        type:
                          type: string
                        id:
                          type: string
                        attributes:
                          type: object
                          required:
                            - name
                          properties:
                            name:
                              type: string
                  included:
                    type: array
                    items:
                      type: object
                      required:
                        - type
                        - id
                      properties:
                        type:
                          type: string
                        id:
                          type: string
                  meta:
                    type: object
                    required:
                      - unpaginatedCount
                    properties:
                      unpaginatedCount:
                        type: integer
