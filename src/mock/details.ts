import { fieldsOf } from '../contract/lists/fields.ts';
import type { Contract, ListOperation } from '../contract/model.ts';
import { rowLookupOf } from '../contract/resources.ts';
import { Schema } from '../contract/schema/schema.ts';
import type { Row } from '../query/row.ts';
import { publicView } from '../server/envelope.ts';

// A list often shows a summary, and a row on its own has more. The mock stores it all, so that it all agrees.

/** A row that has more than this on its own would make a list's first page wait for what it does not show. */
const MOST_DETAILS = 24;

export interface Detailed {
  /** The list, as if it showed the details too. */
  main: ListOperation;
  /** The properties that only a row on its own shows. */
  details: string[];
}

export function withDetails(list: ListOperation, contract: Contract): Detailed {
  const { operation, responsePath } = rowLookupOf(contract, list) ?? {};
  const whole = responsePath && operation?.success.content?.schema.at(responsePath);
  const more = whole && isExtensible(list.row) && whole.choices.length === 0 ? [...whole.properties] : [];
  const added = more.filter(([name, schema]) => !list.row.properties.has(name) && !schema.isMarked('writeOnly'));
  const details = added.map(([name]) => name);
  if (details.length === 0 || details.length > MOST_DETAILS) return { main: list, details: [] };
  const row = new Schema(list.row.document, ...list.row.nodes, {
    properties: Object.fromEntries(
      added.map(([name, { nodes }]) => [name, nodes.length === 1 ? nodes[0] : { allOf: nodes }]),
    ),
    required: whole?.required.filter((name) => details.includes(name)),
  });
  const fields = fieldsOf(row).filter(({ path }) => details.includes(path.split('.')[0] ?? ''));
  return {
    main: { ...list, row, fields: new Map([...fields.map((each) => [each.name, each] as const), ...list.fields]) },
    details,
  };
}

function isExtensible(row: Schema): boolean {
  const isClosed = row.parts.some((part) => (part.additionalProperties ?? part.unevaluatedProperties ?? true) !== true);
  return row.properties.size > 0 && row.choices.length === 0 && !isClosed;
}

/** Gives rows without the details that this schema lacks. */
export function summariser({ details }: Detailed, schema: Schema): ((row: Row) => Row) | undefined {
  const omitted = new Set(details.filter((name) => !schema.properties.has(name)));
  if (omitted.size === 0) return undefined;
  return (row) => {
    const summary: Row = {};
    for (const name of Object.keys(row)) if (!omitted.has(name)) summary[name] = row[name];
    return summary;
  };
}

/** Gives rows as a response with this schema shows them. A detail may be a hidden field to the list, which filters by it. */
export function shownAs(collection: Detailed, schema: Schema): (row: Row) => Row {
  const [visible, summarise] = [publicView(collection.main), summariser(collection, schema)];
  const hidden = collection.details.filter((name) => collection.main.fields.get(name)?.hidden);
  return (row) => {
    const restored = hidden.flatMap((name) => (row[name] === undefined ? [] : [[name, row[name]]]));
    const whole = { ...visible(row), ...Object.fromEntries(restored) };
    return summarise?.(whole) ?? whole;
  };
}
