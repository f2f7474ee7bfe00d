import { Schema } from '../../contract/schema/schema.ts';
import type { Field } from '../../query/row.ts';
import type { Collection } from '../collection.ts';

/** The row schema, and the fields that only `x-list` knows of: hidden ones, and those of untyped rows. */
export function storedSchema({ main, fields }: Collection): Schema {
  const undescribed = [...fields.values()].filter(({ path }) => !main.row.at(path.split('.'))?.nodes.length);
  const additions = undescribed.map(schemaRequiring);
  // Of a reference that may come expanded, `x-list` can pick the plain form by its type.
  const narrowed = [...fields.values()].filter(
    ({ name, path }) => main.settings.fields?.[name]?.type && main.row.at(path.split('.'))?.choices.length,
  );
  additions.push(
    ...narrowed.map(({ path, type }) =>
      path.split('.').reduceRight((schema: unknown, name) => ({ properties: { [name]: schema } }), { type }),
    ),
  );
  const isBare = main.row.isOpen && main.row.choices.length === 0 && additions.length === 0;
  const minimal = { properties: { id: { type: 'integer' }, name: { type: 'string' } } };
  return new Schema(main.row.document, ...main.row.nodes, ...additions, isBare ? minimal : undefined);
}

function schemaRequiring({ path, type }: Field): unknown {
  const format = { timestamp: 'date-time', date: 'date' }[type as string];
  const nest = (schema: unknown, name: string): unknown => ({ required: [name], properties: { [name]: schema } });
  return path.split('.').reduceRight(nest, format ? { type: 'string', format } : { type });
}
