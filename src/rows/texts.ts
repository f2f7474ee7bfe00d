import { describedValues, examplesOf, textExamples, textTest } from './examples.ts';
import { formatMaker, formMaker, usualValues } from './forms.ts';
import { identifierMaker, isIdentifier, patternMaker } from './identifiers.ts';
import type { Maker } from './maker.ts';
import { mentionMaker, nameMaker, proseMaker } from './names.ts';
import { slugOf } from './phrases.ts';
import type { Cell } from './thing.ts';
import { PLAIN_WORDS } from './vocabulary/fields.ts';

const PATTERN_ATTEMPTS = 12;
/** With so many examples of a plain field, nothing is added to them. */
const ENOUGH_EXAMPLES = 3;

export function textMaker(cell: Cell): Maker<string> {
  const { schema, random } = cell;
  const make = withinLength(cell, cell.isKey ? keyMaker(cell) : fieldMaker(cell));
  const pattern = schema.get('pattern');
  const fromPattern = typeof pattern === 'string' ? patternMaker(pattern, random) : undefined;
  if (!fromPattern) return make;
  const [fits, matching] = [textTest(schema), withinLength(cell, fromPattern)];
  return (index) => {
    let text = make(index);
    if (!fits(text) && /^[A-Z][a-z]+ /.test(text)) text = slugOf(text);
    for (let tries = 0; tries < PATTERN_ATTEMPTS && !fits(text); tries++) text = matching(index);
    return text;
  };
}

function withinLength({ schema, isKey }: Cell, make: Maker<string>): Maker<string> {
  const min = schema.number('minLength') ?? 0;
  const max = schema.number('maxLength') ?? Number.POSITIVE_INFINITY;
  if (min <= 1 && max === Number.POSITIVE_INFINITY) return make;
  // A key is told apart by its end, and an address is spoilt without it.
  const keepsEnd = isKey || schema.get('format') === 'email';
  return (index) => {
    const text = make(index);
    if (text.length <= max) return text.length < min ? text.padEnd(min, 'x') : text;
    return keepsEnd ? text.slice(-max) : text.slice(0, max).trimEnd().padEnd(min, 'x');
  };
}

function keyMaker(cell: Cell): Maker<string> {
  if (cell.schema.get('format') === 'uuid') return identifierMaker(cell);
  return formatMaker(cell) ?? nameMaker(cell) ?? identifierMaker(cell);
}

/** What the document says comes before what a name suggests. */
function fieldMaker(cell: Cell): Maker<string> {
  const { schema, random } = cell;
  if (schema.get('format') === 'uuid' || cell.isReference) return identifierMaker(cell);
  const described = describedValues(schema);
  if (described.length > 0) return () => random.pick(described);
  const make =
    formatMaker(cell) ?? (cell.name.endsWith('country_name') ? undefined : nameMaker(cell)) ?? proseMaker(cell);
  return make ?? plainMaker(cell);
}

function plainMaker(cell: Cell): Maker<string> {
  const { schema, random } = cell;
  const examples = textExamples(cell);
  const form = formMaker(cell);
  const usual = usualValues(cell);
  if (!form && usual.length === 0 && isIdentifier(cell)) return identifierMaker(cell);
  if (examples.length >= ENOUGH_EXAMPLES) {
    // Among so many, an empty one is meant as a value.
    const values = examplesOf(cell).includes('') && textTest(schema)('') ? [...examples, ''] : examples;
    return () => random.pick(values);
  }
  if (form) return (index) => (cell.thing.serial === 0 ? examples[0] : undefined) ?? form(index);
  // Usual values that leave out the example are not what this field holds.
  const isUsual = usual.length > 0 && examples.every((example) => usual.includes(example));
  if (isUsual) return () => usual[random.skewed(usual.length, 2)] as string;
  if (examples.length > 0) return () => random.pick(examples);
  return mentionMaker(cell) ?? (() => random.pick(PLAIN_WORDS));
}
