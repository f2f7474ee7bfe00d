import { unique } from '../../query/collections.ts';
import { Unreadable } from './findings.ts';

export type DecimalMark = '.' | ',';

const SPELLINGS: Record<DecimalMark, RegExp> = {
  '.': /^([+-]?)(\d*|[1-9]\d{0,2}(?:[,\s'’]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.(\d+))?(e[+-]?\d+)?$/i,
  ',': /^([+-]?)(\d*|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,(\d+))?(e[+-]?\d+)?$/i,
};

export function exactNumber(text: string): number | bigint {
  const value = Number(text);
  return Number.isSafeInteger(value) || !/^[+-]?\d+$/.test(text) ? value : BigInt(text);
}

function readWith(mark: DecimalMark, text: string): number | bigint | undefined {
  const [, sign, whole = '', fraction = '', exponent = ''] = SPELLINGS[mark].exec(text.replace(/^−/, '-')) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const decimals = /[1-9]/.test(fraction) ? `.${fraction}` : '';
  const value = exactNumber(`${sign}${whole.replace(/\D/g, '') || '0'}${decimals}${exponent}`);
  return typeof value === 'number' && !Number.isFinite(value) ? undefined : value;
}

/** The decimal marks that these values prove: `1,5` proves the comma, and `1,500` nothing. */
export function decimalMarksIn(texts: string[]): DecimalMark[] {
  const proofOf = (text: string): DecimalMark[] => {
    const possible = (['.', ','] as const).filter((mark) => readWith(mark, text) !== undefined);
    return possible.length === 1 ? possible : [];
  };
  return unique(texts.filter((text) => /[.,]/.test(text)).flatMap(proofOf));
}

export function readNumber(
  text: string,
  mark: DecimalMark | undefined,
  isInteger: boolean,
): number | bigint | Unreadable {
  const readings = unique([readWith('.', text), readWith(',', text)]).filter((each) => each !== undefined);
  const [first] = readings;
  if (first === undefined) return new Unreadable('is not a number. Write it like 1234.5, without a unit.');
  if (isInteger && typeof first === 'number' && /e/i.test(text) && Math.abs(first) >= 1e11) {
    return new Unreadable('has lost digits in a spreadsheet. Format the column as text and enter it again.');
  }
  if (readings.length === 1) return first;
  const whole = isInteger ? readings.filter((each) => Number.isInteger(each)) : [];
  const chosen = whole.length === 1 && !mark ? whole[0] : mark && readWith(mark, text);
  const [plain, decimal] = [text.replace(/[.,]/, ''), `${text}0`];
  return chosen ?? new Unreadable(`may be ${readings.join(' or ')}. Write ${plain} or ${decimal}.`);
}
