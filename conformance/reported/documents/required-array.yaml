openapi: 3.0.3
info:
  title: required-array
  version: "1"
paths:
  /xrpc/admin.searchAccounts:
    get:
      operationId: xrpc_admin_searchAccounts
      parameters:
        - name: cursor
          in: query
          schema:
            type: string
        - name: limit
          in: query
          schema:
            type: integer
            default: 50
            minimum: 1
            maximum: 100
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - accounts
                properties:
                  accounts:
                    type: array
                    items:
                      type: object
                      required:
                        - did
                        - handle
                        - indexedAt
                      properties:
                        did:
                          type: string
                        handle:
                          type: string
                        indexedAt:
                          type: string
                          format: date-time
                  cursor:
                    type: string
  /xrpc/admin.getAccountInfos:
    get:
      operationId: xrpc_admin_getAccountInfos
      parameters:
        - name: dids
          in: query
          description: The accounts to get.
          schema:
            type: array
            items:
              type: string
          required: true
      responses:
        "200":
          description: OK
          content:
            application/json:
              schema:
                type: object
                required:
                  - infos
                properties:
                  infos:
                    type: array
                    items:
                      type: object
                      required:
                        - did
                        - handle
                        - indexedAt
                      properties:
                        did:
                          type: string
                        handle:
                          type: string
                        indexedAt:
                          type: string
                          format: date-time
