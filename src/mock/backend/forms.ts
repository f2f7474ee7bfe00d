import { plain } from '../../contract/infer/names.ts';
import type { Contract, Operation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { isObject, type JsonObject } from '../../query/json.ts';
import { multipartOf, urlencodedOf } from '../../server/forms/media.ts';

const MEDIA_URL = 'https://example.com/media/';

/** What a server notes about an uploaded file, by the names that rows have for it. */
const FILE_FACTS: [names: RegExp, fact: (file: File) => unknown][] = [
  [/^(original)?(file)?name$/, ({ name }) => name],
  [/^((file|byte)?size(inbytes|bytes)?|bytes|contentlength)$/, ({ size }) => size],
  [/^(content|mime|media)type$/, ({ type }) => type || undefined],
  [/^(file|download)?url$/, urlOf],
];

/** A form says as much about a row as JSON does, so where an operation takes no JSON, its form is its `body`. */
export function withFormBody(operation: Operation, document: JsonObject): Operation {
  const form = operation.body ? undefined : (urlencodedOf(operation, document) ?? multipartOf(operation, document));
  return form ? { ...operation, body: form } : operation;
}

export function withFormBodies(contract: Contract): Contract {
  return { ...contract, operations: contract.operations.map((each) => withFormBody(each, contract.document)) };
}

/** The mock keeps no bytes. Each file becomes a URL, and the first also fills the row's fields about a file. */
export function withFilesDescribed(body: unknown, row: Schema): unknown {
  const first = firstFileIn(body);
  if (!first || !isObject(body)) return body;
  const describe = (value: unknown): unknown => (isUpload(value) ? urlOf(value) : value);
  const fields = Object.entries(body).map(([name, value]) => [
    name,
    Array.isArray(value) ? value.map(describe) : describe(value),
  ]);
  return { ...factsOf(first, row), ...Object.fromEntries(fields) };
}

/** A person with a picture is not named after it: a row is about its file only if one of these fields says so. */
function factsOf(file: File, row: Schema): JsonObject {
  const facts = [...row.properties.keys()].flatMap((name) => {
    const [, fact] = FILE_FACTS.find(([names]) => names.test(plain(name))) ?? [];
    return fact ? [[name, fact(file)] as const] : [];
  });
  const isAboutFile = facts.some(([name]) => /file|byte|content|mime|media/i.test(name));
  return isAboutFile ? Object.fromEntries(facts) : {};
}

export function firstFileIn(body: unknown): File | undefined {
  return isObject(body) ? Object.values(body).flat().find(isUpload) : undefined;
}

function isUpload(value: unknown): value is File {
  return value instanceof File;
}

export function urlOf({ name }: File): string {
  return MEDIA_URL + encodeURIComponent(name);
}
