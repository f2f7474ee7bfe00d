import { lengthsOf, textTest } from './demands.ts';
import { describedValues, examplesOf, textExamples } from './examples.ts';
import { formatMaker, formMaker, usualValues } from './forms.ts';
import { guessMaker } from './guesses.ts';
import { identifierMaker, isIdentifier, patternMaker } from './identifiers.ts';
import type { Maker } from './maker.ts';
import { nameMaker } from './names.ts';
import { slugOf } from './phrases.ts';
import { proseMaker } from './prose.ts';
import type { Cell } from './thing.ts';

const PATTERN_ATTEMPTS = 12;
/** With so many examples of a plain field, nothing is added to them. */
const ENOUGH_EXAMPLES = 3;

export function textMaker(cell: Cell): Maker<string> {
  const { schema, random } = cell;
  const make = withinLength(cell, cell.isKey ? keyMaker(cell) : fieldMaker(cell));
  const pattern = schema.get('pattern');
  if (typeof pattern !== 'string') return make;
  const [fits, matching] = [textTest(schema), withinLength(cell, patternMaker(pattern, random) ?? make)];
  return (index) => {
    const wanted = make(index);
    if (fits(wanted)) return wanted;
    const respelt = respellings(wanted).find(fits);
    if (respelt !== undefined) return respelt;
    for (let tries = 0; tries < PATTERN_ATTEMPTS; tries++) {
      const text = matching(index);
      if (fits(text)) return text;
    }
    cell.onDoubt?.();
    return wanted;
  };
}

/** Words as a slug, or digits without what groups them. */
function respellings(text: string): string[] {
  if (/^[A-Z][a-z]+ /.test(text)) return [slugOf(text), slugOf(text, '_')];
  return /^\+?\d[\d -]+$/.test(text) ? [text.replace(/[ -]/g, '')] : [];
}

function withinLength({ schema, isKey }: Cell, make: Maker<string>): Maker<string> {
  const [min, max] = lengthsOf(schema);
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
  // `job_title` and `country_name` are not what the row is called.
  const isOtherName = usualValues(cell).length > 0 || /(country|middle)_?name$/.test(cell.name);
  const isWorded = !isOtherName || schema.get('format') === 'email';
  return formatMaker(cell) ?? (isWorded ? (nameMaker(cell) ?? proseMaker(cell)) : undefined) ?? plainMaker(cell);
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
  return guessMaker(cell);
}
