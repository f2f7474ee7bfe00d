import type { FilterOption } from '../../dialects/filter/types.ts';
import { unique } from '../../query/collections.ts';
import type { JsonObject } from '../../query/json.ts';
import { ContractProblems } from '../errors.ts';
import { buildList } from '../lists/list.ts';
import type { Draft, ListOperation, Operation } from '../model.ts';
import { expandPreset, presetsFor } from '../presets/index.ts';
import { readPreset } from '../presets/preset.ts';
import type { Assumption, XFilter, XList, XPaging } from '../x-list.ts';
import { inferList, type Surroundings } from './list.ts';
import { pruned } from './pruned.ts';
import { exampleOf } from './response.ts';
import type { ResponseShape } from './shape.ts';

const ABOUT_SORTS: Assumption[] = ['sort-fields', 'sort-syntax', 'unknown-sort'];

/** The guess at one operation: a framework's own convention where one is recognised, and names for the rest. */
export function draftFor(
  operation: Operation,
  surroundings: Surroundings,
  observed?: ResponseShape,
): Draft | undefined {
  const draft = inferList(operation, surroundings, observed);
  if (!draft || draft.settings.assumed?.includes('envelope')) return draft;
  const body = draft.isUntyped ? (observed?.body ?? exampleOf(operation, surroundings.document)) : undefined;
  const [name] = presetsFor(draft.operation, body);
  if (name === undefined) return draft;
  try {
    return withPreset(
      draft,
      name,
      expandPreset(name, draft.operation, body, [{ items: draft.settings.items }]),
      surroundings.document,
    );
  } catch (error) {
    if (error instanceof ContractProblems) return draft;
    throw error;
  }
}

/** Only the preset's language is taken. What it promises, such as the answer past the end, was not seen here. */
function withPreset(draft: Draft, name: string, preset: XList, document: JsonObject): Draft {
  const { settings: own } = draft;
  const { title, everyField } = readPreset(name);
  const isOpen = preset.assumed?.includes('sort-fields') || everyField?.includes('sort');
  const assumed = preset.sort
    ? [
        ...(own.assumed ?? []).filter((each) => !ABOUT_SORTS.includes(each)),
        ...(isOpen ? ['sort-fields' as const] : []),
      ]
    : (own.assumed ?? []);
  const spoken: XList = {
    ...own,
    json: preset.json,
    fields: { ...preset.fields, ...own.fields },
    paging: mergePaging(own.paging, preset.paging),
    sort: preset.sort ? { ...preset.sort, unknown: undefined } : own.sort,
    where: preset.where && { ...preset.where, unknown: undefined },
    filters: undefined,
    assumed: unique([...assumed, ...(preset.assumed ?? [])]),
  };
  const list = buildList(document, draft.operation, pruned(spoken));
  return {
    ...draft,
    settings: { ...spoken, ...filtersOf(list, own) },
    sortGap: preset.sort && !isOpen ? undefined : draft.sortGap,
    observations: [`the convention of ${title}.`],
  };
}

function mergePaging(own: XPaging = {}, preset: XPaging | undefined): XPaging {
  const isSame = preset?.style === own.style && preset?.position?.param === own.position?.param;
  if (!preset || (!isSame && own.position?.param)) return own;
  const { style, size, position, switches, reports } = preset;
  return {
    ...own,
    style,
    size: size?.param ? { ...own.size, param: size.param } : own.size,
    position: position && { ...own.position, ...position, under: undefined },
    switches,
    reports: { ...(isSame && keptReports(own)), ...reports },
  };
}

/** A preset leaves out the numbers that its framework reports in another sense. Numbered pages have links that any list owes. */
function keptReports({ style, reports: { total, next, previous, first, last } = {} }: XPaging): XPaging['reports'] {
  return style === 'page' ? { total, next, previous, first, last } : { total };
}

/** Where each pair of field and operator is a declared parameter, each is a filter of its own, and is tried on its own. */
function filtersOf({ filtering: { options, where }, declared, settings }: ListOperation, own: XList): XList {
  const isOwnParameter = ({ slot, wrapping }: FilterOption): boolean =>
    !wrapping && declared.includes(slot?.name ?? '');
  const taken = [where?.slot, ...options.map(({ slot }) => slot)].map((slot) => slot?.name);
  const isFree = (reference: string): boolean =>
    !taken.includes(reference) && !reference.startsWith(`${settings.json}[`);
  if (options.length === 0 || !options.every(isOwnParameter))
    return {
      filters: Object.fromEntries(Object.entries(own.filters ?? {}).filter(([reference]) => isFree(reference))),
    };
  const spelt = options.map(({ label, fields: [field], op, list }): [string, XFilter] => [
    label,
    { field: field?.name === label ? undefined : field?.name, op, list: list === 'comma' ? list : undefined },
  ]);
  return { where: undefined, filters: { ...Object.fromEntries(spelt), ...own.filters } };
}
