openapi: 3.0.3
info:
  title: date-only-bound
  version: "1"
paths:
  /events:
    get:
      operationId: events
      parameters:
        - name: start_date
          in: query
          description: The first day, included.
          schema:
            type: string
            format: date
        - name: end_date
          in: query
          description: The last day, included.
          schema:
            type: string
            format: date
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: array
                items:
                  type: object
                  required:
                    - id
                    - event_name
                    - time
                  properties:
                    id:
                      type: integer
                    event_name:
                      type: string
                    time:
                      type: string
                      format: date-time
