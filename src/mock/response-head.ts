import { validateHeaderName, validateHeaderValue } from 'node:http';
import { isObject, type JsonObject } from '../query/json.ts';
import { show } from '../query/text.ts';

/** What Node would refuse in a status or headers that a user has written. */
export function problemInHead({ status, headers = {} }: JsonObject): string | undefined {
  if (status !== undefined && !isFinalStatus(status)) return `status must be from 200 to 599, and is ${show(status)}`;
  if (!isObject(headers)) return 'headers must be an object of names and values';
  const illegal = Object.entries(headers).find(([name, value]) => !isLegalHeader(name, value));
  return illegal && `the header ${show(illegal[0])} has a name or value that HTTP does not allow`;
}

export function isFinalStatus(status: unknown): status is number {
  return Number.isInteger(status) && Number(status) >= 200 && Number(status) <= 599;
}

export function isLegalHeader(name: string, value: unknown): boolean {
  try {
    validateHeaderName(name);
    validateHeaderValue(name, String(value));
    return [value].flat().every((each) => typeof each === 'string' || typeof each === 'number');
  } catch {
    return false;
  }
}
