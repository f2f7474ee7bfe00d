openapi: 3.0.3
info:
  title: join-repeats-rows
  version: "1"
paths:
  /contentnode/:
    get:
      operationId: contentnode
      parameters:
        - name: page
          in: query
          schema:
            type: integer
        - name: page_size
          in: query
          schema:
            type: integer
        - name: tags
          in: query
          description: Any of these tags.
          schema:
            type: array
            items:
              type: string
          explode: false
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - count
                  - results
                properties:
                  count:
                    type: integer
                  results:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - title
                        - tags
                      properties:
                        id:
                          type: string
                        title:
                          type: string
                        tags:
                          type: array
                          items:
                            type: string
