import type { Slot } from '../../dialects/wire.ts';
import { asArray, formatPointer, getIn, type JsonObject, parsePointer } from '../../query/json.ts';
import type { Contract, Echo, ErrorFormat, ListOperation, Operation } from '../model.ts';
import { Schema } from '../schema/schema.ts';
import type { XList } from '../x-list.ts';
import { Fields } from './fields.ts';
import { buildFiltering } from './filtering.ts';
import { buildPaging } from './paging.ts';
import { Scope } from './scope.ts';
import { buildSorting } from './sorting.ts';
import { restyled, withJsonParameters } from './styles.ts';

/** @throws ContractProblems */
export function buildList(document: JsonObject, declared: Operation, settings: XList): ListOperation {
  const operation = withJsonParameters(new Scope(document, declared, settings));
  const scope: Scope = new Scope(document, operation, settings);
  const items = buildItems(scope);
  const array = operation.success.content?.schema.at(parsePointer(items.name)) ?? scope.emptySchema;
  if ((array.type ?? 'array') !== 'array') scope.fail(['items'], `this is ${array.type}, not an array.`);
  const row = buildRow(scope, array.items);
  const fields = new Fields(scope, row);
  // Filters come before keys and sorts: on untyped rows, their parameters tell the types of the fields.
  const filtering = buildFiltering(scope, fields);
  const key = asArray(settings.key).map((name) => fields.get(name, ['key']));
  const paging = buildPaging(scope, fields);
  if (key.length !== 1 && paging.style === 'after')
    scope.fail(['paging', 'style'], 'this style needs a key of one field.');
  const sorting = buildSorting(scope, fields);
  return {
    ...operation,
    parameters: restyled(operation.parameters, { paging, sorting, filtering }),
    settings,
    items,
    scalar: settings.scalar,
    row,
    key,
    collection: settings.collection ?? row.name ?? operation.id,
    paging,
    sorting,
    filtering,
    fields: fields.byName,
    declared: operation.parameters.map((parameter) => parameter.name),
    rejectsInvalid: settings.invalid === 'reject',
    bareDates: settings.bareDates ?? false,
    echo: buildEcho(scope),
    omit: buildOmit(scope, fields),
    xml: settings.xml,
    errors: buildErrorFormat(settings, refusalStatusOf(operation)),
    assumed: new Set(settings.assumed),
    guessed: settings.guessed ?? false,
  };
}

export function buildErrorFormat({ errors }: XList, status = 400): ErrorFormat {
  return { status, codes: {}, ...errors };
}

export function errorFormatOf(operation: Operation | ListOperation, { errors, document }: Contract): ErrorFormat {
  if ('errors' in operation) return operation.errors;
  return getIn(document, ['x-list', 'errors', 'status']) ? errors : { ...errors, status: refusalStatusOf(operation) };
}

function refusalStatusOf({ responses }: Operation): number {
  return responses.has('422') && !responses.has('400') ? 422 : 400;
}

/** The paths of the arrays in a response, down to two levels of envelope. */
export function arraysIn(schema: Schema, path: string[] = []): string[][] {
  if (schema.type === 'array') return [path];
  if (path.length === 2) return [];
  return [...schema.properties].flatMap(([name, property]) => arraysIn(property, [...path, name]));
}

function buildItems(scope: Scope): Slot {
  if (scope.settings.items) return scope.output(scope.settings.items, ['items']);
  const [only, ...others] = arraysIn(scope.operation.success.content?.schema ?? scope.emptySchema);
  if (only && others.length === 0) return { in: 'body', name: formatPointer(only) };
  return scope.fail([], 'say where the rows are, as in items: $response.body#/data.');
}

/** A plain value is a row of one field to everything but the wire. */
function buildRow(scope: Scope, item: Schema): Schema {
  const { scalar } = scope.settings;
  if (scalar === undefined) return item;
  if (item.isStructured) scope.fail(['scalar'], 'the rows are not plain values.');
  const value = item.fieldType ? { allOf: item.nodes } : { type: 'string' };
  return new Schema(item.document, { type: 'object', required: [scalar], properties: { [scalar]: value } });
}

function buildEcho(scope: Scope): Echo {
  const { filterable, ...places } = scope.settings.echo ?? {};
  return {
    ...Object.fromEntries(Object.entries(places).map(([name, at]) => [name, scope.output(at, ['echo', name])])),
    ...(filterable && { filterable: { ...filterable, at: scope.output(filterable.at, ['echo', 'filterable', 'at']) } }),
  };
}

function buildOmit(scope: Scope, fields: Fields): ListOperation['omit'] {
  const { omit } = scope.settings;
  if (!omit) return undefined;
  if (!omit.param) scope.fail(['omit'], 'name the switch in omit.param.');
  return {
    slot: scope.input(omit.param, ['omit', 'param']).slot,
    truthy: omit.truthy ?? ['true'],
    links: omit.links ?? false,
    fields: (omit.fields ?? []).map((name, index) => fields.get(name, ['omit', 'fields', String(index)]).path),
  };
}
