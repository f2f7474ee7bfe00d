openapi: 3.0.3
info:
  title: previous-link
  version: "1"
paths:
  /notes/:
    get:
      operationId: notes
      parameters:
        - name: cursor
          in: query
          description: The place in the list.
          schema:
            type: string
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - next
                  - previous
                  - results
                properties:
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
                        - created
                      properties:
                        id:
                          type: integer
                        name:
                          type: string
                        created:
                          type: string
                          format: date-time
