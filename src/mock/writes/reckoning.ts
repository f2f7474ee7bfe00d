import { isDeepStrictEqual } from 'node:util';
import type { Schema } from '../../contract/schema/schema.ts';
import { asArray, asObject, isObject, type JsonObject } from '../../query/json.ts';
import { type Row, readField } from '../../query/row.ts';
import { countAgreement, stockAgreement } from '../../rows/agreements/counts.ts';
import { linesIn, MONEY, moneyIn } from '../../rows/agreements/money.ts';
import { type Agreement, type Part, partNamed, partsOf, textWriter } from '../../rows/agreements/parts.ts';
import { rebiller } from '../../rows/agreements/rebill.ts';
import type { Collection } from '../collection.ts';
import type { Database } from '../database.ts';
import { billFieldOf, linePricer, ownLinesOf, productOf } from '../relations/lines.ts';

// What a server works out from the fields that it is sent. A value that was itself sent is never replaced.

/** One object, as a write has left it. */
interface Change {
  written: JsonObject;
  old: JsonObject;
  /** Those that were sent with a new value are not free. */
  parts: Part[];
}

export function reckoned(row: Row, old: Row, sent: JsonObject, collection: Collection, database: Database): Row {
  const parts = partsOf(collection.main.row, freedomIn(sent, old));
  const priced = billFieldOf(collection) ? pricedLine({ written: row, old, parts }, database) : row;
  const written = { ...priced, ...pricedLines(row, old, sent, collection, database) };
  const change = { written, old, parts };
  if (touchesMoney(change)) rebiller(parts)?.(written, old);
  const counts = parts.filter(({ property }) => !database.relations.isTallied(collection, property));
  const agreements = [
    ...counts.flatMap((part) => countAgreement(part, parts)),
    ...stockAgreement(parts),
    ...fullName(parts),
  ];
  // Rows that the user gave need not agree, and a write to some other field leaves them as they are.
  for (const agree of agreements) if (held(agree, old)) agree(written);
  return written;
}

function freedomIn(sent: JsonObject, old: JsonObject): (property: string) => boolean {
  return (property) => sent[property] === undefined || isDeepStrictEqual(sent[property], old[property]);
}

function held(agree: Agreement, old: JsonObject): boolean {
  const copy = { ...old };
  agree(copy);
  return isDeepStrictEqual(copy, { ...old });
}

function touchesMoney({ written, old, parts }: Change): boolean {
  const money = moneyIn(parts).filter(({ name }) => Object.values(MONEY).some((each) => each.test(name)));
  return [...money, ...asArray(linesIn(parts))].some(
    ({ property }) => !isDeepStrictEqual(written[property], old[property]),
  );
}

/** A line takes its product's price when it comes to name that product, and keeps it. */
function pricedLine({ written, old, parts }: Change, database: Database): JsonObject {
  const { targets } = database.relations;
  const path = productOf(parts, targets)?.path;
  if (path === undefined || readField(written, path) === readField(old, path)) return written;
  return linePricer(parts, targets, ({ name }) => database.store(name).rows)?.(written) ?? written;
}

function pricedLines(row: Row, old: Row, sent: JsonObject, collection: Collection, database: Database): JsonObject {
  const { property = '', schema } = ownLinesOf(collection, database.relations.embeddingsOf(collection)) ?? {};
  const [lines, sentLines] = [row[property], sent[property]];
  if (!schema || !Array.isArray(lines) || !Array.isArray(sentLines)) return {};
  const oldLines = asArray(old[property]).map(asObject);
  const priced = lines.map((line, index) =>
    isObject(line)
      ? innerLine(line, formerLine(oldLines, line, index), asObject(sentLines[index]), schema.items, database)
      : line,
  );
  return { [property]: priced };
}

function innerLine(
  line: JsonObject,
  before: JsonObject,
  sent: JsonObject,
  schema: Schema,
  database: Database,
): JsonObject {
  // Without an id it may be any line, so it is priced anew unless it was sent with a price.
  const old = line.id === undefined ? {} : before;
  const written = { ...pricedLine({ written: line, old, parts: partsOf(schema, freedomIn(sent, old)) }, database) };
  // A line that was read and sent back with another quantity still has its old sum.
  rebiller(partsOf(schema, freedomIn(sent, before)))?.(written, before);
  return written;
}

function formerLine(lines: JsonObject[], line: JsonObject, index: number): JsonObject {
  return (line.id === undefined ? lines[index] : lines.find(({ id }) => id === line.id)) ?? {};
}

function fullName(parts: Part[]): Agreement[] {
  const names = [/^(first_?|given_?|fore)name$/, /^(last_?|family_?|sur)name$/].map((name) => partNamed(parts, name));
  const whole = partNamed(parts, /^full_?name$/) ?? partNamed(parts, /^name$/);
  if (!whole || names.includes(undefined)) return [];
  const write = textWriter(whole);
  return [
    (object) => {
      const words = names
        .map((part) => object[part?.property ?? ''])
        .filter((word) => word && typeof word === 'string');
      if (words.length > 0) write(object, words.join(' '));
    },
  ];
}
