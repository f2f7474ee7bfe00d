openapi: 3.0.3
info:
  title: coarse-cursor
  version: "1"
paths:
  /v2/sandboxes:
    get:
      operationId: v2_sandboxes
      parameters:
        - name: nextToken
          in: query
          description: Where to go on from.
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            default: 100
            minimum: 1
            maximum: 100
      responses:
        "200":
          description: OK
          headers:
            x-next-token:
              schema:
                type: string
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required:
                    - sandboxID
                    - startedAt
                  properties:
                    sandboxID:
                      type: string
                    startedAt:
                      type: string
                      format: date-time
