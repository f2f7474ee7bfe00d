import { type Field, type FieldType, isTemporal } from '../../query/row.ts';
import { cached } from '../cached.ts';
import { suggest } from '../errors.ts';
import type { Schema } from '../schema/schema.ts';
import type { XField } from '../x-list.ts';
import type { Scope } from './scope.ts';

const MAX_DEPTH = 3;

/** The scalar fields that a row schema shows, and its lists of scalars, by dotted path. */
export const fieldsOf = cached((schema: Schema): Field[] => fieldsBelow(schema, []));

function fieldsBelow(schema: Schema, prefix: string[]): Field[] {
  return [...schema.properties].flatMap(([name, property]): Field[] => {
    if (property.isMarked('writeOnly')) return [];
    const path = [...prefix, name];
    const { fieldType: type, values } = property.member;
    if (type) return [{ name: path.join('.'), path: path.join('.'), type, many: property.type === 'array', values }];
    return path.length < MAX_DEPTH ? fieldsBelow(property, path) : [];
  });
}

/** The fields of one operation: those of its row schema, and what `x-list.fields` adds. */
export class Fields {
  readonly byName: Map<string, Field>;
  readonly #scope: Scope;
  readonly #row: Schema;

  constructor(scope: Scope, row: Schema) {
    this.#scope = scope;
    this.#row = row;
    this.byName = new Map(fieldsOf(row).map((field) => [field.name, field]));
    for (const [name, settings] of Object.entries(scope.settings.fields ?? {})) this.#declare(name, settings);
  }

  /** Where the schema is silent about a part of the row, any name there is taken on trust. */
  get(name: string, setting: string[], type: FieldType = 'string'): Field {
    const known = this.byName.get(name);
    if (known) return known;
    if (!this.#row.at(name.split('.'))) {
      this.#scope.fail(setting, `rows have no field "${name}". ${suggest(name, [...this.byName.keys()])}`);
    }
    const declared = this.#row.at(name.split('.'));
    const isWriteOnly = declared?.isMarked('writeOnly');
    const field = { name, path: name, type: declared?.fieldType ?? type, ...(isWriteOnly && { hidden: true }) };
    this.byName.set(name, field);
    return field;
  }

  /** The `format` of its schema. */
  formatOf({ path, type }: Field): unknown {
    if (isTemporal(type)) return type === 'date' ? 'date' : 'date-time';
    return this.#row.at(path.split('.'))?.member.get('format');
  }

  #declare(name: string, settings: XField): void {
    const path = settings.path ?? name;
    const setting = settings.path ? ['fields', name, 'path'] : ['fields', name];
    const base: Field = settings.hidden ? { name, path, type: 'string' } : this.get(path, setting);
    const { rank: stated, ...rest } = settings;
    const rank = stated === true ? base.values : stated;
    if (stated && !rank)
      this.#scope.fail(['fields', name, 'rank'], 'the field has no enum. List its values, lowest first.');
    const unranked = rank && base.values?.find((value) => !rank.includes(value));
    if (unranked !== undefined) this.#scope.fail(['fields', name, 'rank'], `it lacks the enum's value "${unranked}".`);
    this.byName.set(name, { ...base, ...rest, ...(rank && { rank }), name, path: base.path });
  }
}
