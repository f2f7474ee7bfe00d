openapi: 3.1.0
info:
  title: Recipes
  version: "1"
servers:
  - url: /api
security:
  - session: []

paths:
  /sessions:
    post:
      operationId: logIn
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [cook, password]
              properties:
                cook: { type: string, minLength: 1 }
                password: { type: string }
      responses:
        "201":
          description: A token for the other operations.
          content:
            application/json:
              schema:
                type: object
                required: [token]
                properties:
                  token: { type: string, example: any-token }
        "401": { $ref: "#/components/responses/Problem" }

  /recipes:
    get:
      operationId: listRecipes
      x-list:
        items: $response.body#/data
        key: id
        invalid: reject
        paging:
          style: cursor
          size: { param: limit }
          position: { param: cursor }
          reports: { cursor: $response.body#/next, total: $response.body#/total }
        sort: { style: signed, param: sort, default: -id }
        filters:
          q: { field: title, op: icontains }
          vegan: { op: eq }
          max_minutes: { field: minutes, op: lte }
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 50, default: 10 } }
        - { name: cursor, in: query, schema: { type: string } }
        - { name: sort, in: query, schema: { type: string, enum: [id, -id, title, -title, minutes, -minutes] } }
        - { name: q, in: query, schema: { type: string } }
        - { name: vegan, in: query, schema: { type: boolean } }
        - { name: max_minutes, in: query, schema: { type: integer } }
      responses:
        "200":
          description: A page of recipes.
          content:
            application/json:
              schema:
                type: object
                required: [data, next, total]
                properties:
                  data: { type: array, items: { $ref: "#/components/schemas/Recipe" } }
                  next: { type: [string, "null"] }
                  total: { type: integer }
        "400": { $ref: "#/components/responses/Problem" }
        "401": { $ref: "#/components/responses/Problem" }
    post:
      operationId: createRecipe
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Recipe" }
      responses:
        "201": { $ref: "#/components/responses/Recipe" }
        "400": { $ref: "#/components/responses/Problem" }

  /recipes/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getRecipe
      responses:
        "200": { $ref: "#/components/responses/Recipe" }
        "404": { $ref: "#/components/responses/Problem" }
    patch:
      operationId: updateRecipe
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              minProperties: 1
              additionalProperties: false
              properties:
                title: { $ref: "#/components/schemas/Title" }
                minutes: { $ref: "#/components/schemas/Minutes" }
                vegan: { type: boolean }
      responses:
        "200": { $ref: "#/components/responses/Recipe" }
        "404": { $ref: "#/components/responses/Problem" }
    delete:
      operationId: deleteRecipe
      responses:
        "204": { description: It is gone. }
        "404": { $ref: "#/components/responses/Problem" }

  /recipes/{id}/photo:
    parameters:
      - $ref: "#/components/parameters/id"
    put:
      operationId: uploadPhoto
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                photo: { type: string, format: binary }
      responses:
        "204": { description: It is stored. }
        "404": { $ref: "#/components/responses/Problem" }
    get:
      operationId: getPhoto
      responses:
        "200":
          description: The bytes that were uploaded.
          content:
            application/octet-stream:
              schema: { type: string, format: binary }
        "404": { $ref: "#/components/responses/Problem" }

components:
  securitySchemes:
    session: { type: http, scheme: bearer }

  parameters:
    id: { name: id, in: path, required: true, schema: { type: integer, minimum: 1, maximum: 2147483647 } }

  responses:
    Recipe:
      description: One recipe.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Recipe" }
    Problem:
      description: What is wrong with the request.
      content:
        application/problem+json:
          schema:
            type: object
            properties:
              title: { type: string }
              detail: { type: string }

  schemas:
    Title: { type: string, minLength: 1, maxLength: 120, examples: [Lentil soup, Plum cake, Green curry, Rye bread] }
    Minutes: { type: [integer, "null"], minimum: 0, maximum: 600 }
    Recipe:
      type: object
      required: [id, title, minutes, vegan]
      properties:
        id: { type: integer, readOnly: true }
        title: { $ref: "#/components/schemas/Title" }
        minutes: { $ref: "#/components/schemas/Minutes" }
        vegan: { type: boolean, default: false }
