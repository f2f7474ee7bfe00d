import { textExamples } from './examples.ts';
import type { Maker } from './maker.ts';
import { Random } from './random.ts';
import { Roster } from './roster.ts';
import type { Cell } from './thing.ts';
import { NOTES } from './vocabulary/fields.ts';
import { PERSON } from './vocabulary/people.ts';

const PROSE = `description desc summary synopsis comment notes? remarks? message body bio about text content excerpt
  caption details? information memo overview footer`.split(/\s+/);
const IS_RENDERING = /_(html|text|markdown)$|^(html|short|long)_/;
export const IS_PROSE = new RegExp(`(^|_)(${PROSE.join('|')})(_html|_text|_markdown)?$|^html$`);

/** For a field that holds sentences about a thing. */
export function proseMaker(cell: Cell): Maker<string> | undefined {
  const { name, thing, count, random } = cell;
  if (!IS_PROSE.test(name)) return undefined;
  // The description of something that has no name, such as a line of an invoice, says what it is.
  const isCaption = name === 'description' && thing.kind !== PERSON && !thing.headingExamples;
  const phrases = (isCaption ? thing.kind?.names : thing.kind?.prose) ?? NOTES;
  // `body` and `body_html` say the same.
  const order = new Random(random.seed, `${thing.noun} ${name.replace(IS_RENDERING, '')}`);
  const roster = Roster.of(textExamples(cell), phrases, count, order);
  return () => roster.at(thing.serial);
}
