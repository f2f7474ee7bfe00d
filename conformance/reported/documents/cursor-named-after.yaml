openapi: 3.0.3
info:
  title: cursor-named-after
  version: "1"
paths:
  /rest/companies:
    get:
      operationId: rest_companies
      parameters:
        - name: limit
          in: query
          schema:
            type: integer
            default: 60
            minimum: 1
        - name: starting_after
          in: query
          description: The endCursor of the page before.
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
                  - data
                  - pageInfo
                  - totalCount
                properties:
                  data:
                    type: object
                    required:
                      - companies
                    properties:
                      companies:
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
                  pageInfo:
                    type: object
                    required:
                      - hasNextPage
                      - endCursor
                    properties:
                      hasNextPage:
                        type: boolean
                      endCursor:
                        type: string
                        nullable: true
                  totalCount:
                    type: integer
