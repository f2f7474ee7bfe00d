openapi: 3.0.3
info:
  title: total-under-unknown-filter
  version: "1"
paths:
  /jobs:
    get:
      operationId: jobs
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            default: 100
        - name: offset
          in: query
          schema:
            type: integer
        - name: user
          in: query
          description: Only the jobs of this user.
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
                  - total
                  - offset
                  - items
                properties:
                  total:
                    type: integer
                  offset:
                    type: integer
                  items:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - name
                        - owner
                      properties:
                        id:
                          type: integer
                        name:
                          type: string
                        owner:
                          type: string
