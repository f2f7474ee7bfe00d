openapi: 3.1.0
info:
  title: ioBee list endpoints (unofficial)
  version: "1"
  summary: Token paging that doubles as a change feed.
  description: |
    Positions of tracked assets. This document is unofficial: it was written from the ioBee API docs, and ioBee has
    not reviewed it. Those docs name no authentication scheme, so none is declared here.

    A client sets neither the page size nor the order. Every page, the last and an empty one included, hands out a
    token. Keep the last token: it yields no rows until something changes, and then the rows that were created or
    updated since. A row that is updated during a walk comes again on a later page.

    The same responses exist as Rails-style XML: a `<hash>` root, dashes for underscores (a leading one aside),
    `type="array"` around rows, `nil="true"` for null, and a `type` on other non-strings, with times in whole seconds.

    The parameter names `updated_since` and `active_only` are inferred from headings in the vendor's docs.

    **Our own choices**, where the vendor is silent. The mock follows them and the checker does not enforce them:

    - a page has 100 rows;
    - `omit_urls` also drops the rows' own `url` fields, and takes the same spellings as `active_only`;
    - `updated_since` is inclusive;
    - a token that was never issued, or a malformed time, gets a 400 with `{ error }`;
    - XML is chosen with `Accept: application/xml`.
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
    description: Wherever the API or its mock runs.
security: []
tags:
  - name: Feeds
    description: Lists that can be followed for changes.

x-list:
  key: id
  fields:
    active: { hidden: true, type: boolean }
  paging:
    style: feed
    changes: updated_at
    size: { default: 100 }
    position: { param: page_token }
    reports:
      cursor: $response.body#/_next_page/token
      empty: $response.body#/_next_page/empty
      remaining: $response.body#/_next_page/remaining
      next: $response.body#/_next_page/url
  filters:
    updated_since: { field: updated_at, op: gte }
    active_only: { field: active, flag: narrow, truthy: [t, "true", y, "yes", "1"] }
  omit: { param: omit_urls, truthy: [t, "true", y, "yes", "1"], links: true }
  xml: rails
  errors:
    body: { error: "{detail}" }
  assumed: [default-size, boundary, omitted-fields, error-body]

paths:
  /api/geo_locations:
    get:
      operationId: listGeoLocations
      summary: Follow recorded positions
      description: Rows show neither when they were updated nor whether they are archived.
      tags: [Feeds]
      x-list:
        items: $response.body#/geo_locations
        collection: geo_locations
        fields:
          updated_at: { hidden: true, type: timestamp }
          asset.id: { references: assets }
        omit: { fields: [asset.url] }
      parameters:
        - $ref: "#/components/parameters/page_token"
        - $ref: "#/components/parameters/updated_since"
        - $ref: "#/components/parameters/active_only"
        - $ref: "#/components/parameters/omit_urls"
      responses:
        "200":
          description: The next positions.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/GeoLocationPage" }
              example:
                geo_locations:
                  - id: "7001"
                    latitude: 52.37
                    longitude: 4.89
                    radius_accuracy: null
                    recorded_at: "2026-03-30T08:15:00Z"
                    asset: { id: "101", url: "https://example.com/api/assets/101" }
                _next_page:
                  token: b3BhcXVl
                  empty: true
                  remaining: 0
                  url: https://example.com/api/geo_locations?page_token=b3BhcXVl
            application/xml:
              schema: { type: string }
              example: |
                <hash>
                  <geo-locations type="array">
                    <geo-location>
                      <id>7001</id>
                      <latitude type="float">52.37</latitude>
                      <radius-accuracy nil="true"/>
                      <recorded-at type="dateTime">2026-03-30T08:15:00Z</recorded-at>
                      <asset><id>101</id></asset>
                    </geo-location>
                  </geo-locations>
                  <_next-page>
                    <token>b3BhcXVl</token>
                    <empty type="boolean">true</empty>
                    <remaining type="integer">0</remaining>
                  </_next-page>
                </hash>
        "400": { $ref: "#/components/responses/BadRequest" }

  /api/assets:
    get:
      operationId: listAssets
      summary: Follow assets
      description: Rows do not show whether they are archived.
      tags: [Feeds]
      x-list:
        items: $response.body#/assets
        collection: assets
      parameters:
        - $ref: "#/components/parameters/page_token"
        - $ref: "#/components/parameters/updated_since"
        - $ref: "#/components/parameters/active_only"
        - $ref: "#/components/parameters/omit_urls"
      responses:
        "200":
          description: The next assets.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/AssetPage" }
            application/xml:
              schema: { type: string }
        "400": { $ref: "#/components/responses/BadRequest" }

components:
  parameters:
    page_token:
      name: page_token
      in: query
      description: Continues after the last row received. Send the other parameters again beside it.
      schema: { type: string }
    updated_since:
      name: updated_since
      in: query
      description: Only rows that were updated since this instant.
      schema: { type: string, format: date-time }
      example: "2026-03-01T00:00:00Z"
    active_only:
      name: active_only
      in: query
      description: Leaves out archived and deleted rows. `t`, `true`, `y`, `yes` and `1` all mean true.
      schema: { type: string }
      example: t
    omit_urls:
      name: omit_urls
      in: query
      description: "`t` leaves the URLs out of the response."
      schema: { type: string }
      example: t

  responses:
    BadRequest:
      description: The token was never issued, or the time is malformed.
      content:
        application/json:
          schema:
            type: object
            properties:
              error: { type: string }
          example: { error: page_token was not issued for this list and sort }

  schemas:
    NextPage:
      type: object
      required: [token, empty, remaining]
      properties:
        token: { type: string, minLength: 1, description: Opaque. It is there on every page. }
        empty: { type: boolean, description: True exactly when the next page has no rows. }
        remaining: { type: integer, minimum: 0, description: The rows after this page. }
        url: { type: string, description: The whole next request. Only `omit_urls` leaves it out. }

    GeoLocation:
      type: object
      required: [id, recorded_at, asset]
      properties:
        id: { type: string, examples: ["7001"] }
        latitude: { type: [number, "null"] }
        longitude: { type: [number, "null"] }
        radius_accuracy: { type: [number, "null"] }
        recorded_at: { type: string, format: date-time }
        asset:
          type: object
          required: [id]
          properties:
            id: { type: string }
            url: { type: [string, "null"] }

    Asset:
      type: object
      required: [id, name, created_at, updated_at]
      properties:
        id: { type: string, examples: ["101"] }
        name:
          type: string
          examples: [Trailer, Container, Excavator, Generator, Beacon, Skip]
        code: { type: [string, "null"], examples: [TR-0001] }
        created_at: { type: string, format: date-time }
        updated_at: { type: string, format: date-time }

    GeoLocationPage:
      type: object
      required: [geo_locations, _next_page]
      properties:
        geo_locations: { type: array, items: { $ref: "#/components/schemas/GeoLocation" } }
        _next_page: { $ref: "#/components/schemas/NextPage" }

    AssetPage:
      type: object
      required: [assets, _next_page]
      properties:
        assets: { type: array, items: { $ref: "#/components/schemas/Asset" } }
        _next_page: { $ref: "#/components/schemas/NextPage" }
