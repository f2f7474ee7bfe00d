openapi: 3.1.0
info:
  title: TrakRF list endpoints (unofficial)
  version: "2026-04"
  summary: Offset paging, repeated filters and a signed sort list.
  description: |
    Where tagged assets are and have been. This document is unofficial: it was written from the TrakRF v1 API docs of
    April 2026, and TrakRF has not reviewed it.

    Filters combine with AND, and `total_count` counts the filtered rows. Search text is literal, timestamps compare as
    instants, and rows may carry more fields than are listed. Text collation and the place of nulls are not specified.

    The service allows 60 requests a minute with a burst of 120, then answers 429 with `Retry-After`. The mock has no
    such limit.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - current locations are ordered by `asset`;
    - a history is ordered newest first;
    - ancestors, children and descendants are ordered by `identifier`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
    description: Wherever the API or its mock runs.
security:
  - apiKey: []
tags:
  - name: Assets
    description: The things that are tracked.
  - name: Locations
    description: A tree of places, from sites down to shelves.

# The convention, which every list below inherits.
x-list:
  items: $response.body#/data
  key: identifier
  paging:
    style: offset
    size: { param: limit, max: 200, over: clamp }
    position: { param: offset }
    pastEnd: empty
    reports:
      size: $response.body#/limit
      position: $response.body#/offset
      total: $response.body#/total_count
  sort: { style: signed, param: sort, default: identifier, unknown: reject }
  invalid: reject
  errors:
    body:
      error: { type: "{code}", title: "{title}", status: "{status}", detail: "{detail}" }
    codes: { 400: bad_request, 401: unauthorized, 404: not_found, 429: rate_limited }

paths:
  /api/v1/assets:
    get:
      operationId: listAssets
      summary: List assets
      tags: [Assets]
      x-list:
        collection: assets
        fields:
          current_location: { references: locations }
        filters:
          location: { field: current_location, op: in }
          is_active: { op: eq }
          type: { op: eq }
          q: { field: [name, identifier, description], op: icontains }
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - name: sort
          in: query
          description: Comma-separated fields, each with `-` for descending. An unknown field in any position is a 400.
          explode: false
          schema:
            type: array
            items:
              type: string
              enum:
                [
                  identifier,
                  -identifier,
                  name,
                  -name,
                  type,
                  -type,
                  is_active,
                  -is_active,
                  last_seen,
                  -last_seen,
                  created_at,
                  -created_at,
                  updated_at,
                  -updated_at,
                ]
          examples:
            byTypeThenName: { value: [type, name] }
            activeFirst: { value: [-is_active, identifier] }
        - $ref: "#/components/parameters/location"
        - $ref: "#/components/parameters/is_active"
        - name: type
          in: query
          description: Only assets of exactly this type.
          schema: { type: string }
          example: forklift
        - $ref: "#/components/parameters/q"
      responses:
        "200":
          description: A page of assets.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AssetPage" }
              example:
                data:
                  - identifier: AST-0051
                    name: Forklift 12
                    type: forklift
                    description: null
                    current_location: LOC-0007
                    is_active: true
                    last_seen: "2026-03-30T08:15:00Z"
                    created_at: "2025-01-14T10:00:00Z"
                    updated_at: "2026-03-30T08:15:00Z"
                limit: 50
                offset: 0
                total_count: 1
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/assets/{identifier}:
    get:
      operationId: getAsset
      summary: Get one asset
      tags: [Assets]
      parameters:
        - $ref: "#/components/parameters/identifier"
      responses:
        "200":
          description: The asset.
          content:
            application/json:
              schema:
                type: object
                required: [data]
                properties:
                  data: { $ref: "#/components/schemas/Asset" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/assets/{identifier}/history:
    get:
      operationId: listAssetHistory
      summary: List where an asset has been
      tags: [Assets]
      x-list:
        collection: history
        key: [timestamp, location]
        fields:
          asset: { hidden: true, references: assets }
          location: { references: locations }
        sort: { default: -timestamp }
        filters:
          identifier: { field: asset }
          from: { field: timestamp, op: gte }
          to: { field: timestamp, op: lte }
        assumed: [default-order]
      parameters:
        - $ref: "#/components/parameters/identifier"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - name: sort
          in: query
          description: "`timestamp` for oldest first, `-timestamp` for newest first."
          explode: false
          schema:
            type: array
            items: { type: string, enum: [timestamp, -timestamp] }
        - name: from
          in: query
          description: Only sightings at or after this instant.
          schema: { type: string, format: date-time }
          example: "2026-03-01T00:00:00Z"
        - name: to
          in: query
          description: Only sightings at or before this instant.
          schema: { type: string, format: date-time }
          example: "2026-03-31T23:59:59+02:00"
      responses:
        "200":
          description: A page of sightings.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/SightingPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations:
    get:
      operationId: listLocations
      summary: List locations
      tags: [Locations]
      x-list:
        collection: locations
        fields:
          parent: { references: locations }
        filters:
          parent: { op: descendant }
          is_active: { op: eq }
          q: { field: [name, identifier, description], op: icontains }
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/locationSort"
        - name: parent
          in: query
          description: Only locations below this one, at any depth. Repeat it for "any of".
          schema:
            type: array
            items: { type: string }
          example: [LOC-0001]
        - $ref: "#/components/parameters/is_active"
        - $ref: "#/components/parameters/q"
      responses:
        "200": { $ref: "#/components/responses/Locations" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations/current:
    get:
      operationId: listCurrentLocations
      summary: List where each asset is now
      tags: [Locations]
      x-list:
        collection: current_locations
        key: asset
        fields:
          asset: { references: assets }
          asset_name: { copies: asset.name }
          location: { references: locations, copies: asset.current_location }
          last_seen: { copies: asset.last_seen }
        sort: { default: asset }
        filters:
          location: { op: in }
          q: { field: [asset_name, asset], op: icontains }
        assumed: [default-order]
      parameters:
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - name: sort
          in: query
          description: Comma-separated fields, each with `-` for descending. An unknown field in any position is a 400.
          explode: false
          schema:
            type: array
            items: { type: string, enum: [asset, -asset, location, -location, last_seen, -last_seen] }
        - $ref: "#/components/parameters/location"
        - name: q
          in: query
          description: Text to find, in any case, in the asset's name or identifier.
          schema: { type: string }
      responses:
        "200":
          description: A page with one row for each asset.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/CurrentLocationPage" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations/{identifier}:
    get:
      operationId: getLocation
      summary: Get one location
      tags: [Locations]
      parameters:
        - $ref: "#/components/parameters/identifier"
      responses:
        "200":
          description: The location.
          content:
            application/json:
              schema:
                type: object
                required: [data]
                properties:
                  data: { $ref: "#/components/schemas/Location" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations/{identifier}/ancestors:
    get:
      operationId: listLocationAncestors
      summary: List the locations above a location, up to its root
      description: The location itself is never among them.
      tags: [Locations]
      x-list:
        collection: locations
        fields:
          parent: { references: locations }
        filters:
          identifier: { field: parent, op: ancestor }
        assumed: [default-order]
      parameters:
        - $ref: "#/components/parameters/identifier"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/locationSort"
      responses:
        "200": { $ref: "#/components/responses/Locations" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations/{identifier}/children:
    get:
      operationId: listLocationChildren
      summary: List the locations directly below a location
      description: The location itself is never among them.
      tags: [Locations]
      x-list:
        collection: locations
        fields:
          parent: { references: locations }
        filters:
          identifier: { field: parent, op: eq }
        assumed: [default-order]
      parameters:
        - $ref: "#/components/parameters/identifier"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/locationSort"
      responses:
        "200": { $ref: "#/components/responses/Locations" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

  /api/v1/locations/{identifier}/descendants:
    get:
      operationId: listLocationDescendants
      summary: List the locations below a location, at any depth
      description: The location itself is never among them.
      tags: [Locations]
      x-list:
        collection: locations
        fields:
          parent: { references: locations }
        filters:
          identifier: { field: parent, op: descendant }
        assumed: [default-order]
      parameters:
        - $ref: "#/components/parameters/identifier"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/locationSort"
      responses:
        "200": { $ref: "#/components/responses/Locations" }
        "400": { $ref: "#/components/responses/BadRequest" }
        "401": { $ref: "#/components/responses/Unauthorized" }
        "404": { $ref: "#/components/responses/NotFound" }
        "429": { $ref: "#/components/responses/RateLimited" }

components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: An API key. The mock takes any.

  parameters:
    identifier:
      name: identifier
      in: path
      required: true
      description: The identifier of the asset or location. An unknown one is a 404.
      schema: { type: string }
    limit:
      name: limit
      in: query
      description: Rows in a page. More than 200 is not an error, but is served and reported as 200.
      # No `maximum`: a validator would turn the clamp into a 400.
      schema: { type: integer, minimum: 1, default: 50 }
    offset:
      name: offset
      in: query
      description: Rows to skip. Past the end, the page is empty and the total is still true.
      schema: { type: integer, minimum: 0, default: 0 }
    locationSort:
      name: sort
      in: query
      description: Comma-separated fields, each with `-` for descending. An unknown field in any position is a 400.
      explode: false
      schema:
        type: array
        items:
          type: string
          enum: [identifier, -identifier, name, -name, is_active, -is_active, created_at, -created_at]
    location:
      name: location
      in: query
      description: |
        Only assets at this location. `location=A&location=B` means A or B, whereas `location=A,B` is one identifier
        that contains a comma.
      schema:
        type: array
        items: { type: string }
      example: [LOC-0001, LOC-0002]
    is_active:
      name: is_active
      in: query
      description: Only active, or only inactive, rows. Leave it out for both.
      schema: { type: boolean }
    q:
      name: q
      in: query
      description: Text to find, in any case, in the name, identifier or description.
      schema: { type: string }
      example: dock

  responses:
    Locations:
      description: A page of locations.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/LocationPage" }
    BadRequest:
      description: A parameter has a value that is not allowed.
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/Error"
              - properties:
                  error:
                    properties: { type: { const: bad_request }, status: { const: 400 } }
                    unevaluatedProperties: true
          example:
            error: { type: bad_request, title: Bad Request, status: 400, detail: limit must be at least 1 }
    Unauthorized:
      description: The API key is missing or wrong.
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/Error"
              - properties:
                  error:
                    properties: { type: { const: unauthorized }, status: { const: 401 } }
                    unevaluatedProperties: true
          example:
            error: { type: unauthorized, title: Unauthorized, status: 401, detail: The API key is missing }
    NotFound:
      description: Nothing has this identifier.
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/Error"
              - properties:
                  error:
                    properties: { type: { const: not_found }, status: { const: 404 } }
                    unevaluatedProperties: true
          example:
            error: { type: not_found, title: Not Found, status: 404, detail: No asset is called AST-9999 }
    RateLimited:
      description: Too many requests.
      headers:
        Retry-After:
          description: Seconds to wait.
          schema: { type: integer, minimum: 0 }
      content:
        application/json:
          schema:
            allOf:
              - $ref: "#/components/schemas/Error"
              - properties:
                  error:
                    properties: { type: { const: rate_limited }, status: { const: 429 } }
                    unevaluatedProperties: true
          example:
            error: { type: rate_limited, title: Too Many Requests, status: 429, detail: Try again in a second }

  schemas:
    Asset:
      type: object
      required: [identifier, name, is_active, created_at, updated_at]
      properties:
        identifier: { type: string, examples: [AST-0051] }
        name:
          type: string
          examples: [Forklift, Pallet Jack, Handheld Scanner, Dock Plate, Tool Cart, Laptop, Cold Box, Generator]
        type:
          type: [string, "null"]
          examples: [forklift, pallet, pallet_jack, scanner, tool, Tool, container]
        description: { type: [string, "null"] }
        current_location:
          type: [string, "null"]
          description: The identifier of the location where it was last seen.
        is_active: { type: boolean }
        last_seen: { type: [string, "null"], format: date-time }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }

    Location:
      type: object
      required: [identifier, name, is_active, created_at]
      properties:
        identifier: { type: string, examples: [LOC-0007] }
        name:
          type: string
          examples: [Warehouse, Aisle, Loading Dock, Rack, Shelf, Cold Room, Yard, Workshop]
        description: { type: [string, "null"] }
        parent:
          type: [string, "null"]
          description: The identifier of the location that holds it. A root has none.
        is_active: { type: boolean }
        created_at: { type: string, format: date-time }

    CurrentLocation:
      type: object
      required: [asset, location, last_seen]
      properties:
        asset: { type: string, description: The identifier of the asset. }
        asset_name: { type: [string, "null"] }
        location: { type: string, description: The identifier of the location. }
        last_seen: { type: string, format: date-time }

    Sighting:
      type: object
      description: An asset arriving somewhere. It has no id, and is known by its time and place together.
      required: [timestamp, location]
      properties:
        timestamp: { type: string, format: date-time }
        location: { type: string, description: The identifier of the location. }
        duration_seconds:
          type: [number, "null"]
          examples: [45, 86400]
          description: How long the asset stayed.

    Page:
      type: object
      required: [limit, offset, total_count]
      properties:
        limit: { type: integer, description: The limit that was applied. }
        offset: { type: integer, description: The offset that was applied. }
        total_count: { type: integer, minimum: 0, description: "Matching rows, on all pages together." }

    AssetPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [data]
          properties:
            data: { type: array, items: { $ref: "#/components/schemas/Asset" } }

    LocationPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [data]
          properties:
            data: { type: array, items: { $ref: "#/components/schemas/Location" } }

    CurrentLocationPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [data]
          properties:
            data: { type: array, items: { $ref: "#/components/schemas/CurrentLocation" } }

    SightingPage:
      allOf:
        - $ref: "#/components/schemas/Page"
        - type: object
          required: [data]
          properties:
            data: { type: array, items: { $ref: "#/components/schemas/Sighting" } }

    Error:
      type: object
      required: [error]
      properties:
        error:
          type: object
          required: [type, title, status, detail]
          properties:
            type: { type: string, description: "What kind of error it is, for programs." }
            title: { type: string }
            status: { type: integer }
            detail: { type: string }
