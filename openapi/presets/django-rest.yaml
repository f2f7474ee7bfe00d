# https://www.django-rest-framework.org/api-guide/pagination/ and https://django-filter.readthedocs.io/
# Also /api-guide/filtering/, and the sources of djangorestframework 3.14 and django-filter 23.1.
title: Django REST framework, with django-filter
recognisedBy:
  - envelope: [/results, /next, /previous]
  - envelope: [/results, /count]
    parameters: [page|offset]
  - descriptions: [within the paginated result set|initial index from which to return|pagination cursor value]
  - descriptions: [which field to use when ordering]
items: [$response.body#/results, $response.body]
key: [id, pk, uuid, url]
paging:
  - style: page
    full: false
    size: { param: page_size, zero: default }
    position: { param: page }
    pastEnd: not-found
    reports: &counted
      total: $response.body#/count
      next: $response.body#/next
      previous: $response.body#/previous
  - style: offset
    full: false
    size: { param: limit, zero: default }
    position: { param: offset, under: first }
    pastEnd: empty
    reports: *counted
  - style: link
    size: { param: page_size, zero: default }
    position: { param: cursor }
    reports: { next: $response.body#/next, previous: $response.body#/previous }
sort:
  - { style: signed, param: ordering, multiple: true, unknown: ignore }
filters:
  search: { op: icontains }
where:
  - style: template
    pattern: "{field}__{op}"
    nesting: __
    unknown: ignore
    operators:
      exact: { op: eq, pattern: "{field}" }
      iexact: ieq
      lt: lt
      lte: lte
      gt: gt
      gte: gte
      range: between
      in: { op: in, list: comma }
      contains: contains
      icontains: icontains
      startswith: startswith
      istartswith: istartswith
      endswith: endswith
      iendswith: iendswith
      isnull: "null"
# A search is split at spaces and commas, and each word may be found in another field.
assumed: [words]
