import type { Grammar, WhereStyle } from '../dialects/filter/types.ts';
import type { PageSize, Paging, PagingStyle, Report } from '../dialects/paging/types.ts';
import type { SortStyle } from '../dialects/sort/types.ts';
import type { Operator } from '../query/filter.ts';
import type { FieldType } from '../query/row.ts';

// The extension as people write it. openapi/x-list.schema.json describes each setting.

export type Assumption =
  | 'default-size'
  | 'default-order'
  | 'past-end'
  | 'multiple-keys'
  | 'implicit-direction'
  | 'envelope'
  | 'total'
  | 'sort-syntax'
  | 'sort-fields'
  | 'unknown-sort'
  | 'unknown-filter'
  | 'case'
  | 'words'
  | 'reach'
  | 'boundary'
  | 'precedence'
  | 'quoting'
  | 'omitted-fields'
  | 'error-body';

export type EchoPlace = 'filters' | 'sort' | 'isSorted' | 'direction' | 'isFiltered' | 'canFilter' | 'sortable';

export interface XField {
  path?: string;
  type?: FieldType;
  hidden?: boolean;
  references?: string;
  copies?: string;
  rank?: true | (string | number)[];
}

export interface XPaging {
  style?: PagingStyle;
  size?: { param?: string; default?: number; max?: number; over?: PageSize['over']; zero?: PageSize['zero'] };
  position?: { param?: string; first?: number; always?: boolean; under?: Paging['position']['under'] };
  before?: { param?: string };
  pastEnd?: Paging['pastEnd'];
  full?: boolean;
  follow?: 'GET';
  changes?: string;
  switches?: Partial<Record<Report, { param: string; value?: string | number | boolean }>>;
  reports?: Partial<
    Record<Report, string | { at: string; min?: number; max?: number; aliases?: Record<string, number> }>
  >;
}

export interface XSort {
  style?: SortStyle;
  param?: string;
  pattern?: string;
  names?: Record<string, string | string[]>;
  list?: 'repeat' | 'comma';
  direction?: string;
  separator?: string;
  words?: { asc?: string | number; desc?: string | number };
  fields?: string[];
  default?: string | string[];
  multiple?: boolean;
  unknown?: 'reject' | 'ignore';
  pin?: boolean;
}

export interface XOperand {
  op?: Operator;
  list?: 'repeat' | 'comma';
  separator?: string;
  wrap?: string;
  truthy?: string[];
}

export interface XFilter extends XOperand {
  field?: string | string[];
  flag?: 'narrow' | 'widen';
  any?: string;
  assumed?: boolean;
}

export interface XOperator extends XOperand {
  op: Operator;
  pattern?: string;
  value?: string;
  keepsNull?: boolean;
}

export interface XWhere {
  style?: WhereStyle;
  pattern?: string;
  value?: string;
  nesting?: string;
  grammar?: Partial<Omit<Grammar, 'forms' | 'symbols'>> & { unquoted?: string[] };
  param?: string;
  keys?: { field?: string; operator?: string; value?: string; type?: string };
  operators?: Record<string, Operator | XOperator>;
  fields?: Record<string, string[]>;
  optional?: Record<string, string[]>;
  unknown?: 'reject' | 'ignore';
}

export interface XFilterable {
  at: string;
  name: string;
  operators: string;
  type?: string;
  values?: string;
}

export interface XList {
  preset?: string;
  json?: string | string[];
  scalar?: string;
  folding?: 'unicode';
  items?: string;
  key?: string | string[];
  collection?: string;
  fields?: Record<string, XField>;
  paging?: XPaging;
  sort?: XSort;
  filters?: Record<string, XFilter>;
  where?: XWhere;
  retired?: string[];
  invalid?: 'reject';
  bareDates?: boolean;
  echo?: Partial<Record<EchoPlace, string>> & { filterable?: XFilterable };
  omit?: { param?: string; truthy?: string[]; links?: boolean; fields?: string[] };
  xml?: 'rails';
  errors?: { status?: number; body?: unknown; codes?: Record<string, string | number> };
  assumed?: Assumption[];
  guessed?: boolean;
}
