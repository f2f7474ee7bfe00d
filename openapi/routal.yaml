openapi: 3.1.0
info:
  title: Routal list endpoints (unofficial)
  version: "2"
  summary: Offset paging with page arithmetic, and search by POST.
  description: |
    Delivery plans, vehicles and stops. This document is unofficial: it was written from the Routal API docs, and
    Routal has not reviewed it.

    No maximum limit is stated, and there are no cursors or streams. The order is stable only under a sort, so a walk
    pins one. The key travels in the URL: keep URLs out of logs.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - invalid values and unknown sort fields get a 400;
    - `text` searches `label`, in any case;
    - the stop search defaults to a limit of 20 and an offset of 0, and also offers the operators `neq` and
      `contains` (in any case);
    - a sort without a direction is ascending;
    - errors are `{ message }`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
    description: Wherever the API or its mock runs.
security:
  - privateKey: []
tags:
  - name: Planning
    description: Plans, and the vehicles and stops that go into them.

x-list:
  items: $response.body#/docs
  key: id
  paging:
    style: offset
    size: { param: limit }
    position: { param: offset }
    pastEnd: empty
    reports:
      size: $response.body#/limit
      position: $response.body#/offset
      total: $response.body#/total
      pages: { at: $response.body#/pages, min: 0 }
      page: $response.body#/page
  sort: { style: suffixed, param: sort, pin: true }
  errors:
    body: { message: "{detail}" }
  assumed: [implicit-direction, case, error-body]

paths:
  /v2/plans:
    get:
      operationId: listPlans
      summary: List plans
      tags: [Planning]
      x-list:
        collection: plans
        filters:
          text: { field: label, op: icontains, assumed: true }
          status: { op: eq }
          project_id: { op: eq }
          deleted: { flag: widen }
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/sort"
        - $ref: "#/components/parameters/text"
        - name: status
          in: query
          description: Only plans in this state.
          schema: { type: string }
        - $ref: "#/components/parameters/project_id"
        - $ref: "#/components/parameters/deleted"
      responses:
        "200":
          description: A page of plans.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PlanPage" }
              example:
                total: 51
                limit: 50
                offset: 50
                pages: 2
                page: 2
                docs:
                  - id: 64b7f0c2a91e4d3f8c5a1b20
                    label: Morning route 4
                    project_id: 64b7f0c2a91e4d3f8c5a0001
                    status: planning
                    deleted: false
                    created_at: "2026-03-30T08:15:00Z"
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }

  /v2/plan/{id}:
    get:
      operationId: getPlan
      summary: Get one plan
      tags: [Planning]
      parameters:
        - name: id
          in: path
          required: true
          description: The id of the plan.
          schema: { type: string }
      responses:
        "200":
          description: The plan.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Plan" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404":
          description: No plan has this id.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Error" }

  /v2/vehicles:
    get:
      operationId: listVehicles
      summary: List the vehicles of a project
      tags: [Planning]
      x-list:
        collection: vehicles
        filters:
          project_id: { op: eq }
          text: { field: label, op: icontains, assumed: true }
          deleted: { flag: widen }
          enabled: { flag: narrow }
      parameters:
        - name: project_id
          in: query
          required: true
          description: The project whose vehicles are listed. Without it, a 400.
          schema: { type: string }
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/sort"
        - $ref: "#/components/parameters/text"
        - $ref: "#/components/parameters/deleted"
        - name: enabled
          in: query
          description: True keeps only enabled vehicles. False keeps all of them, and not only the disabled ones.
          schema: { type: boolean, default: false }
      responses:
        "200":
          description: A page of vehicles.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/VehiclePage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }

  /v2/stops/search:
    post:
      operationId: searchStops
      summary: Search stops
      description: A read, although it is a POST.
      tags: [Planning]
      x-list:
        collection: stops
        paging:
          size: { param: $request.body#/limit }
          position: { param: $request.body#/offset }
        sort: { style: split, param: $request.body#/sort_by, direction: $request.body#/sort_direction }
        filters:
          project_id: { op: eq }
        where:
          style: predicates
          param: $request.body#/predicates
          keys: { type: type }
          operators: { eq: eq, neq: ne, contains: icontains }
          fields: { external_id: [eq], label: [eq], status: [eq] }
          optional: { external_id: [neq, contains], label: [neq, contains], status: [neq, contains] }
        assumed: [default-size]
      parameters:
        - $ref: "#/components/parameters/project_id"
      requestBody:
        content:
          application/json:
            schema: { $ref: "#/components/schemas/StopSearch" }
            example:
              limit: 50
              offset: 0
              sort_by: created_at
              sort_direction: desc
              predicates: [{ field: external_id, operator: eq, value: A1, type: string }]
      responses:
        "200":
          description: A page of stops.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/StopPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }

components:
  securitySchemes:
    privateKey:
      type: apiKey
      in: query
      name: private_key
      description: An API key. The mock takes any.

  parameters:
    limit:
      name: limit
      in: query
      description: Rows in a page.
      schema: { type: integer, minimum: 1, default: 20 }
    offset:
      name: offset
      in: query
      description: Rows to skip. At or past the end, the page is empty and the total is still true.
      schema: { type: integer, minimum: 0, default: 0 }
    sort:
      name: sort
      in: query
      description: One field and its direction.
      schema:
        type: string
        enum: ["id:asc", "id:desc", "label:asc", "label:desc", "created_at:asc", "created_at:desc"]
      example: created_at:desc
    text:
      name: text
      in: query
      description: Text to search for.
      schema: { type: string }
    project_id:
      name: project_id
      in: query
      description: Only rows of this project.
      schema: { type: string }
    deleted:
      name: deleted
      in: query
      description: True adds the deleted rows to the others.
      schema: { type: boolean, default: false }

  responses:
    BadRequest:
      description: A required value is missing, or a value is not allowed.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }
          example: { message: project_id is required }
    Unauthorized:
      description: The key is missing or wrong.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Error" }

  schemas:
    Id:
      type: string
      examples: [64b7f0c2a91e4d3f8c5a1b20]

    Plan:
      type: object
      required: [id, label, project_id, status, created_at]
      properties:
        id: { type: string, pattern: "^[0-9a-fA-F]{24}$", examples: [64b7f0c2a91e4d3f8c5a1b20] }
        label: { type: string, examples: [Morning route, Evening route, North loop, Express run, Returns] }
        project_id: { $ref: "#/components/schemas/Id" }
        status: { type: string, examples: [planning, in_progress, completed, canceled] }
        deleted: { type: [boolean, "null"] }
        created_at: { type: string, format: date-time }

    Vehicle:
      type: object
      required: [id, label, project_id, enabled, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        label: { type: string, examples: [Van, Truck, Cargo bike, Scooter] }
        project_id: { $ref: "#/components/schemas/Id" }
        enabled: { type: boolean }
        deleted: { type: [boolean, "null"] }
        created_at: { type: string, format: date-time }

    Stop:
      type: object
      required: [id, label, project_id, status, created_at]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        external_id: { type: [string, "null"], examples: [A1] }
        label: { type: string }
        project_id: { $ref: "#/components/schemas/Id" }
        status: { type: string, examples: [pending, completed, incomplete, canceled] }
        created_at: { type: string, format: date-time }

    StopSearch:
      type: object
      properties:
        limit: { type: integer, minimum: 1, default: 20 }
        offset: { type: integer, minimum: 0, default: 0 }
        sort_by: { type: string, enum: [id, label, created_at] }
        sort_direction: { type: string, enum: [asc, desc] }
        predicates:
          type: array
          description: All of them must hold.
          items:
            type: object
            required: [field, operator, value]
            properties:
              field: { type: string, enum: [external_id, label, status] }
              operator: { type: string, enum: [eq, neq, contains] }
              value: { type: string }
              type: { type: string, enum: [string] }

    Page:
      type: object
      required: [total, limit, offset, pages, page]
      properties:
        total: { type: integer, minimum: 0, description: "Matching rows, on all pages together." }
        limit: { type: integer, description: The limit that was asked for or the default. }
        offset: { type: integer, description: The offset that was asked for or the default. }
        pages: { type: integer, description: ceil(total / limit) }
        page: { type: integer, description: floor(offset / limit) + 1 }

    PlanPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [docs]
          properties:
            docs: { type: array, items: { $ref: "#/components/schemas/Plan" } }

    VehiclePage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [docs]
          properties:
            docs: { type: array, items: { $ref: "#/components/schemas/Vehicle" } }

    StopPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [docs]
          properties:
            docs: { type: array, items: { $ref: "#/components/schemas/Stop" } }

    Error:
      type: object
      required: [message]
      properties:
        message: { type: string }
