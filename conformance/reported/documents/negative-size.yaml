openapi: 3.0.3
info:
  title: negative-size
  version: "1"
paths:
  /anchor/list:
    get:
      operationId: anchor_list
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            default: 50
        - name: offset
          in: query
          schema:
            type: integer
            default: 0
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - count
                  - anchors
                properties:
                  count:
                    type: integer
                  anchors:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - height
                        - tx_id
                      properties:
                        id:
                          type: integer
                        height:
                          type: integer
                        tx_id:
                          type: string
