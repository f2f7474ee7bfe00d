import { isDefined } from '../../query/collections.ts';
import { asArray, getIn } from '../../query/json.ts';
import { ContractProblems } from '../errors.ts';
import { inResponseBody } from '../expressions.ts';
import { Fields, fieldsOf } from '../lists/fields.ts';
import { arraysIn } from '../lists/list.ts';
import { merge } from '../lists/merge.ts';
import { Scope } from '../lists/scope.ts';
import { withJsonParameters } from '../lists/styles.ts';
import type { Operation } from '../model.ts';
import { Schema } from '../schema/schema.ts';
import type { XList } from '../x-list.ts';
import { fitFilters, fitPaging, fitSort, fitWhere, pathOf } from './fit.ts';
import { type Preset, readPreset } from './preset.ts';

/**
 * A preset as plain settings for one operation, with its sort fields and filter pairs spelt out, and without whatever
 * the operation lacks. `response` stands for the documented body. `overrides` are the settings that will be laid over
 * the result, which have a say in what fits.
 */
export function expandPreset(
  name: string,
  declared: Operation,
  response = declared.success.content?.schema ?? new Schema({}),
  overrides: unknown[] = [],
): XList {
  const preset = readPreset(name);
  const own = overrides.reduce(merge, {}) as XList;
  const content = { mediaType: 'application/json', schema: response };
  const plain = new Scope(response.document, { ...declared, success: { ...declared.success, content } }, {});
  const json = preset.json && plain.findInput(preset.json)?.parameter?.in === 'query' ? preset.json : undefined;
  const operation = withJsonParameters(new Scope(response.document, plain.operation, { json: own.json ?? json }));

  const items = own.items ?? findItems(preset, response);
  const row = (items === undefined ? undefined : response.at(pathOf(items))?.items) ?? plain.emptySchema;
  const aliases = aliasesOf(preset, row);
  const scopeWith = (settings: XList): Scope =>
    new Scope(response.document, operation, { fields: { ...aliases, ...own.fields }, ...settings });
  const fields = (): Fields => new Fields(scopeWith({}), row);

  /** The first choice that fits, once the overrides are laid over it. */
  function choose<Section extends object, Fitted>(
    section: keyof XList,
    choices: Section[] | undefined,
    fit: (choice: Section) => Fitted | undefined,
  ): Fitted | undefined {
    const style = getIn(own, [section, 'style']);
    const laid = asArray(choices)
      .filter((choice) => style === undefined || getIn(choice, ['style']) === style)
      .map((choice) => overrides.reduce((base, layer) => merge(base, getIn(layer, [section])), choice));
    return laid.map((choice) => (choice ? unlessRefused(() => fit(choice as Section)) : undefined)).find(isDefined);
  }

  const paging = choose('paging', preset.paging, (choice) => fitPaging(scopeWith({}), choice));
  const sorted = choose('sort', preset.sort, (choice) => fitSort(scopeWith({}), fields(), choice, preset));
  const sort = sorted?.sort;
  const where = choose('where', preset.where, (choice) =>
    fitWhere(scopeWith({ paging, sort }), fields(), choice, preset),
  );
  const filters = fitFilters(scopeWith({}), fieldsOf(row), preset, own);
  const key = preset.key.find((candidate) => fieldsOf(row).some((field) => field.name === candidate));
  const assumed = [...(preset.assumed ?? []), ...(sorted?.isAssumed ? (['sort-fields'] as const) : [])];
  const settings: XList = {
    items,
    key,
    json,
    fields: aliases,
    paging,
    sort,
    filters,
    where,
    assumed: assumed.length > 0 ? assumed : undefined,
  };
  return structuredClone(Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)));
}

function findItems({ items }: Preset, response: Schema): string | undefined {
  const known = items.find((place) => response.at(pathOf(place))?.type === 'array');
  if (known || response.isOpen) return known ?? items[0];
  const [first] = arraysIn(response).filter((path) => response.at(path)?.items.type !== 'string');
  return first && inResponseBody(first);
}

function aliasesOf({ namesUnder }: Preset, row: Schema): XList['fields'] {
  const prefix = `${namesUnder}.`;
  const paths = fieldsOf(row).map(({ path }) => path);
  const aliases = paths
    .filter((path) => namesUnder && path.startsWith(prefix) && !paths.includes(path.slice(prefix.length)))
    .map((path) => [path.slice(prefix.length), { path }]);
  return aliases.length > 0 ? Object.fromEntries(aliases) : undefined;
}

/** A choice that the document contradicts does not fit. A mistake in the overrides is met again when they are applied. */
function unlessRefused<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ContractProblems) return undefined;
    throw error;
  }
}
