import { parse } from 'lossless-json';
import { type Document, isNode, LineCounter, parseAllDocuments, visit } from 'yaml';
import { ListwrightError, messageOf } from '../../contract/errors.ts';
import { exactNumber } from './numbers.ts';
import { Numeral } from './sheet.ts';

/** The YAML parser, which knows the lines of JSON too, takes some seconds for this much. */
const LOCATED_CHARACTERS = 4_000_000;

/** A JSON or YAML file, with its numbers as `Numeral`s. */
export interface DataDocument {
  value: unknown;
  lineOf(path: readonly string[]): number | undefined;
}

export function parseJson(text: string): unknown {
  return parse(text, null, (digits) => new Numeral(digits, exactNumber(digits)));
}

export function readJson(file: string, text: string): DataDocument {
  let located: DataDocument['lineOf'] | undefined;
  const lineOf = (path: readonly string[]): number | undefined => {
    if (text.length > LOCATED_CHARACTERS) return undefined;
    located ??= parseYaml(text).lineOf;
    return located(path);
  };
  try {
    return { value: parseJson(text), lineOf };
  } catch (error) {
    const [, reason = messageOf(error), position = 0] = /^(.*) at position (\d+)$/s.exec(messageOf(error)) ?? [];
    const line = text.slice(0, Number(position)).split('\n').length;
    throw new ListwrightError(`${file}:${line}: not valid JSON: ${reason}.`);
  }
}

export function readYaml(file: string, text: string): DataDocument {
  const { documents, lineOf } = parseYaml(text);
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) {
    const reason = error.message.replace(/ at line \d+.*/s, '');
    throw new ListwrightError(`${file}:${error.linePos?.[0].line ?? 1}: not valid YAML: ${reason}.`);
  }
  if (documents.length > 1) throw new ListwrightError(`${file} holds several YAML documents. Give each its own file.`);
  try {
    return { value: documents[0] && contentOf(documents[0]), lineOf };
  } catch (error) {
    throw new ListwrightError(`${file}: not valid YAML: ${messageOf(error)}.`);
  }
}

function parseYaml(text: string): { documents: Document[]; lineOf: DataDocument['lineOf'] } {
  const lineCounter = new LineCounter();
  // The core schema leaves dates and `no` as text even under `%YAML 1.1`: the field's type decides what they are.
  const all = parseAllDocuments(text, { lineCounter, intAsBigInt: true, merge: true, schema: 'core' });
  const documents = [...all].filter((each) => each.errors.length > 0 || String(each.contents) !== 'null');
  const lineOf = (path: readonly string[]): number | undefined => {
    const node = documents[0]?.getIn(path, true);
    if (isNode(node) && node.range) return lineCounter.linePos(node.range[0]).line;
    return path.length > 0 ? lineOf(path.slice(0, -1)) : undefined;
  };
  return { documents, lineOf };
}

function contentOf(document: Document): unknown {
  visit(document, {
    Scalar(key, node) {
      const { value, source = String(value) } = node;
      if (key === 'key') return;
      if (typeof value === 'number') node.value = new Numeral(source, value);
      if (typeof value === 'bigint') node.value = new Numeral(source, exactNumber(String(value)));
    },
    Alias(_, node, ancestors) {
      const target = node.resolve(document);
      if (target && ancestors.includes(target)) throw new Error(`*${node.source} contains itself`);
    },
  });
  // Every row may merge the same defaults, which the usual limit of 100 would refuse.
  return document.toJS({ maxAliasCount: 100_000 });
}
