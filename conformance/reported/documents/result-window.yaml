openapi: 3.0.3
info:
  title: result-window
  version: "1"
paths:
  /organizations:
    get:
      operationId: organizations
      parameters:
        - name: page
          in: query
          schema:
            type: integer
            default: 1
            minimum: 1
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - number_of_results
                  - items
                properties:
                  number_of_results:
                    type: integer
                  items:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - name
                      properties:
                        id:
                          type: string
                        name:
                          type: string
