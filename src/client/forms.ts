import { formatJson } from '../protocol/json.ts';
import { writePairs } from '../protocol/parameters.ts';
import type { Route } from './routes.ts';

/**
 * A form or multipart body. One that the caller has made itself goes as it is.
 * https://spec.openapis.org/oas/v3.1.1#encoding-object
 */
export function writeForm(body: unknown, { contentType, encoding = {} }: Route): unknown {
  if (typeof body !== 'object' || body === null || body instanceof FormData || body instanceof URLSearchParams)
    return body;
  const fields = Object.entries(body).filter(([, value]) => value !== undefined && value !== null);
  if (!/^multipart/i.test(contentType ?? '')) {
    return fields.flatMap(([name, value]) => formPairs(name, value, encoding[name])).join('&');
  }
  const form = new FormData();
  for (const [name, value] of fields) {
    for (const part of [value].flat()) form.append(name, partOf(part, encoding[name]?.contentType));
  }
  return form;
}

/** A field without a style is JSON if it is an object, and repeats if it is a list. */
function formPairs(name: string, value: unknown, how: NonNullable<Route['encoding']>[string] = {}): string[] {
  const isStyled = (how.style ?? how.explode ?? how.allowReserved) !== undefined;
  if (isStyled) return writePairs(name, value, { style: 'form', ...how });
  const isJson = (member: unknown): boolean => typeof member === 'object' && !(member instanceof Date);
  return [value].flat().flatMap((member) => writePairs(name, member, { json: isJson(member) }));
}

function partOf(value: unknown, contentType: string | undefined): string | Blob {
  if (value instanceof Blob) return typed(value, contentType);
  if (value instanceof Date) return value.toISOString();
  const text = typeof value === 'object' ? formatJson(value) : String(value);
  // Only a Blob can state its type, and servers take one for a file unless they were told to expect that.
  return contentType && /json/i.test(contentType) ? new Blob([text], { type: contentType }) : text;
}

/** A file that does not know its type gets the contract's, where that names just one. */
function typed(file: Blob, type: string | undefined): Blob {
  if (file.type || !type || /[*,]/.test(type)) return file;
  return new File([file], (file as Partial<File>).name ?? 'blob', { type });
}
