import compiled from '../../../openapi/presets.json' with { type: 'json' };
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
  /** The operators for fields that hold a list. Under `everyField`, such fields get only these, and others none of them. */
  listOperators?: string[];
  /** A filter's description lists the operators that it takes, and this regular expression finds them. */
  describesOperators?: string;
  assumed?: XList['assumed'];
}

/** `npm run generate` compiles the YAML files to a module, so that a bundler takes them along with the stubs. */
const PRESETS = new Map(Object.entries(compiled as unknown as Record<string, Preset>));

export function presetNames(): string[] {
  return [...PRESETS.keys()];
}

export function readPreset(name: string): Preset {
  const preset = PRESETS.get(name);
  if (!preset) throw new RangeError(`There is no preset "${name}"`);
  return preset;
}
