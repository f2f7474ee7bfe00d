import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { bundledFile } from '../bundled.ts';
import type { XFilter, XList, XPaging, XSort, XWhere } from '../x-list.ts';

/** What gives a convention away. Names and descriptions are regular expressions, and a name must match as a whole. */
export interface Signs {
  parameters?: string[];
  descriptions?: string[];
  /** JSON Pointers into the response. */
  envelope?: string[];
}

/** It fits only a response that has the report which it `needs`. */
export type PagingChoice = XPaging & { needs?: string };

/** A whole convention, as a file in `openapi/presets` has it. Of each list of choices, the first that fits is taken. */
export interface Preset {
  title: string;
  /** An operation fits if it shows every sign of one of these. */
  recognisedBy: Signs[];
  items: string[];
  key: string[];
  json?: string;
  /** The property of a row that holds the fields which requests name. */
  namesUnder?: string;
  paging: PagingChoice[];
  sort?: XSort[];
  where?: XWhere[];
  /** One that names no field searches some of the text fields. */
  filters?: Record<string, XFilter>;
  /** What every field of a row can be used for, where the document does not list the fields. */
  everyField?: ('sort' | 'where')[];
  /** A filter's description lists the operators that it takes, and this regular expression finds them. */
  describesOperators?: string;
  assumed?: XList['assumed'];
}

const presets = new Map<string, Preset>();
let names: string[] | undefined;

export function presetNames(): string[] {
  names ??= readdirSync(bundledFile('presets'))
    .map((file) => file.replace(/\.yaml$/, ''))
    .sort();
  return names;
}

export function readPreset(name: string): Preset {
  if (!presetNames().includes(name)) throw new RangeError(`There is no preset "${name}"`);
  const preset: Preset =
    presets.get(name) ?? parse(readFileSync(bundledFile(`presets/${name}.yaml`), 'utf8'), { merge: true });
  presets.set(name, preset);
  return preset;
}
