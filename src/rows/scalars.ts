import { isOfType, listedValues } from './demands.ts';
import { examplesOf } from './examples.ts';
import { usualValues } from './forms.ts';
import type { Maker } from './maker.ts';
import { numberMaker } from './numbers.ts';
import { outcomeTest } from './states.ts';
import { textMaker } from './texts.ts';
import type { Cell } from './thing.ts';
import { isTime, timeMaker } from './times.ts';

const LONG_LIST = 30;
const IS_SELDOM_TRUE =
  /delet|archiv|disabl|hidden|lock|admin|template|fork|explicit|spam|banned|prohibit|restricted|empty|delinquent|disputed/;

/** For a schema that lists its values. */
export function listedMaker(cell: Cell): Maker | undefined {
  const { schema, isKey, random, onDoubt } = cell;
  const listed = listedValues(schema);
  if (!listed) return undefined;
  const fitting = listed.filter((value) => isOfType(value, schema));
  if (fitting.length === 0) onDoubt?.();
  const values = fitting.length > 0 ? fitting : (schema.values ?? []);
  if (isKey) return (index) => values[index % values.length];
  // Of all the world's currencies, rows have the usual ones.
  const usual = values.length > LONG_LIST ? usualValues(cell).filter((value) => values.includes(value)) : [];
  return () => random.pick(usual.length > 1 ? usual : values);
}

/** For whatever is neither a list nor an object. */
export function scalarMaker(cell: Cell): Maker {
  const { schema, name, thing, random } = cell;
  if (isTime(cell)) return timeMaker(cell);
  switch (schema.type) {
    case 'string':
      return textMaker(cell);
    case 'integer':
    case 'number':
      return numberMaker(cell);
    case 'boolean': {
      const share = IS_SELDOM_TRUE.test(name) ? 0.1 : 0.7;
      return outcomeTest(name, thing) ?? (() => random.chance(share));
    }
    default:
      return () => examplesOf(cell)[0] ?? (schema.get('type') === 'null' ? null : {});
  }
}
