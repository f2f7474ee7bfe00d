openapi: 3.0.3
info:
  title: order-drifts
  version: "1"
paths:
  /territories/:
    get:
      operationId: territories
      parameters:
        - name: page
          in: query
          description: Which page.
          schema:
            type: integer
        - name: page_size
          in: query
          description: Rows on a page.
          schema:
            type: integer
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - count
                  - next
                  - previous
                  - results
                properties:
                  count:
                    type: integer
                  next:
                    type: string
                    format: uri
                    nullable: true
                  previous:
                    type: string
                    format: uri
                    nullable: true
                  results:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - name
                        - year_from
                      properties:
                        id:
                          type: integer
                        name:
                          type: string
                        year_from:
                          type: integer
