import type { Framework, ServerEnv } from './servers.ts';

/** A real defect, which plain requests show. docs/frameworks.md has those requests. */
export interface Defect {
  what: string;
  /** Each of these has the defect. */
  operations: string[];
  /** The rule that it breaks. Where it breaks several, a finding under any of them will do. */
  rules: string[];
  /** A finding is true, but is not demanded: it takes an extreme value or a written promise, or repeats another. */
  optional?: true;
}

export interface Expectation {
  framework: Framework;
  env?: ServerEnv;
  defects: Defect[];
  /** A list to check by its own URL, with no document. */
  own?: [path: string, operation: string];
  /** How many rows the generated client gets from each list. */
  walks: Record<string, number>;
  /** The client's path parameters, for the lists that have any. */
  paths?: Record<string, Record<string, number>>;
}

export const MIN_COVERAGE = 90;

const ROWS = 450;
const PARENTS = 3;

const tiesLoseRows = (...operations: string[]): Defect => ({
  what: 'ties lose rows',
  operations,
  rules: ['stable-ties'],
});
const crashes = (what: string, ...operations: string[]): Defect => ({
  what: `${what} gives 500`,
  operations,
  rules: ['no-server-error'],
});
const wildcards = (...operations: string[]): Defect => ({
  what: '% in a search is a wildcard',
  operations,
  rules: ['search-literal'],
});
const optional = (defect: Defect): Defect => ({ ...defect, optional: true });
const allRows = (...operations: string[]) => Object.fromEntries(operations.map((operation) => [operation, ROWS]));

const NEST_LISTS = ['ItemsController_list', 'ItemsController_cursor'];
const CRUD_LIST = 'getManyBaseItemsControllerItem';

const USERS = 'read_users_users__get';
const ITEMS = 'read_items_items__get';
const USER_ITEMS = 'read_user_items_users__user_id__items__get';
const PRODUCTS = 'list_products_products_get';
const FIRST_USER = { [USER_ITEMS]: { user_id: 1 } };
const FASTAPI_EXTREMES = optional(crashes('a page beyond 64 bits, or a NUL in a search,', PRODUCTS));

const NULL_UNDECLARED = optional({
  what: 'the schema does not say that an optional field may be null',
  operations: [ITEMS, USER_ITEMS, PRODUCTS],
  rules: ['response-schema'],
});

const DRF_CRASHES = [
  crashes('a cursor that stops on a null', 'cursor_list'),
  optional(crashes('a limit beyond 64 bits', 'offset_list')),
];

export const EXPECTATIONS: Expectation[] = [
  {
    framework: 'nestjs-paginate',
    own: ['/items', 'ItemsController_list'],
    defects: [
      tiesLoseRows(...NEST_LISTS),
      crashes('a bad value, or limit=-5,', ...NEST_LISTS),
      wildcards(...NEST_LISTS),
      optional({ what: 'meta.sortBy breaks its own oneOf', operations: NEST_LISTS, rules: ['response-schema'] }),
    ],
    walks: allRows(...NEST_LISTS),
  },
  {
    framework: 'platformatic-db',
    own: ['/items/', 'getItems'],
    defects: [
      tiesLoseRows('getItems'),
      crashes('a negative limit, or a bad value,', 'getItems'),
      optional({
        what: 'the declared .contains gives 500',
        operations: ['getItems'],
        rules: ['search', 'search-literal'],
      }),
    ],
    walks: allRows('getItems'),
  },
  {
    framework: 'loopback4',
    own: ['/items', 'ItemController.find'],
    defects: [
      { what: 'nulls break the sort', operations: ['ItemController.find'], rules: ['sort-order', 'sort-keys'] },
      optional({
        what: 'nin ignores dates',
        operations: ['ItemController.find'],
        rules: ['filter-match', 'filter-any-of'],
      }),
      {
        what: 'gt with lt ignores lt',
        operations: ['ItemController.find'],
        rules: ['filter-combined', 'filter-range'],
      },
      crashes('a bad date', 'ItemController.find'),
    ],
    walks: allRows('ItemController.find'),
  },
  {
    framework: 'sap-cap',
    own: ['/Items', 'getItems'],
    defects: [
      { what: '$top=-1 bypasses the cap', operations: ['getItems'], rules: ['negative-size', 'max-size'] },
      optional(crashes('a $skip at the end of 64 bits', 'getItems')),
    ],
    walks: allRows('getItems'),
  },
  {
    framework: 'drf',
    own: ['/api/items/', 'items_list'],
    defects: [
      tiesLoseRows('items_list', 'offset_list'),
      { what: 'the cursor repeats rows', operations: ['cursor_list'], rules: ['each-row-once', 'stable-ties'] },
      ...DRF_CRASHES,
    ],
    // No client can get every row from the cursor list, which loses some in its default order.
    walks: { ...allRows('items_list', 'offset_list'), owners_list: PARENTS },
  },
  {
    framework: 'drf',
    env: { FIXED: '1' },
    defects: [
      { what: 'the cursor never reaches most nulls', operations: ['cursor_list'], rules: ['stable-ties'] },
      ...DRF_CRASHES,
    ],
    walks: { ...allRows('items_list', 'offset_list', 'cursor_list'), owners_list: PARENTS },
  },
  {
    framework: 'fastapi',
    own: ['/products', PRODUCTS],
    defects: [
      crashes('a negative skip or limit', USERS, ITEMS, USER_ITEMS),
      tiesLoseRows(PRODUCTS),
      { what: 'is_active=false is ignored', operations: [PRODUCTS], rules: ['filter-match'] },
      optional({ what: 'max_price=0 is ignored', operations: [PRODUCTS], rules: ['filter-range'] }),
      wildcards(PRODUCTS),
      { what: 'the page count is rounded down', operations: [PRODUCTS], rules: ['page-count'] },
      { what: 'the parent is ignored', operations: [USER_ITEMS], rules: ['parent', 'scope'] },
      FASTAPI_EXTREMES,
      NULL_UNDECLARED,
    ],
    walks: { ...allRows(ITEMS, USER_ITEMS, PRODUCTS), [USERS]: PARENTS },
    paths: FIRST_USER,
  },
  {
    framework: 'fastapi',
    env: { FIXED: '1' },
    defects: [FASTAPI_EXTREMES, NULL_UNDECLARED],
    walks: { ...allRows(ITEMS, PRODUCTS), [USERS]: PARENTS, [USER_ITEMS]: 150 },
    paths: FIRST_USER,
  },
  {
    framework: 'nestjs-crud',
    own: ['/items', CRUD_LIST],
    defects: [
      tiesLoseRows(CRUD_LIST),
      crashes('a negative limit, or a bad value,', CRUD_LIST),
      // The document names no operator, and does not say that $cont takes its text literally.
      optional(wildcards(CRUD_LIST)),
    ],
    walks: allRows(CRUD_LIST),
  },
  {
    framework: 'zenstack',
    own: ['/item', 'listItem'],
    defects: [
      tiesLoseRows('listItem'),
      optional({
        what: 'the schema requires an id among the attributes',
        operations: ['listItem'],
        rules: ['response-schema'],
      }),
      {
        what: 'every documented filter[field][$operator] gets 400',
        operations: ['listItem'],
        rules: ['any-parameter'],
      },
    ],
    walks: allRows('listItem'),
  },
];
