import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parse } from 'yaml';

const FOLDER = 'openapi/presets';

export const COMPILED_PRESETS = 'openapi/presets.json';

/** Every preset by its name, as JSON, which a module can import. */
export function compilePresets(): string {
  const names = readdirSync(FOLDER).map((file) => basename(file, '.yaml'));
  const read = (name: string): unknown => parse(readFileSync(join(FOLDER, `${name}.yaml`), 'utf8'), { merge: true });
  return `${JSON.stringify(Object.fromEntries(names.sort().map((name) => [name, read(name)])), null, 2)}\n`;
}
