import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { isCollection, isPair, isScalar, parseDocument } from 'yaml';
import configSchema from '../../openapi/config.schema.json' with { type: 'json' };
import type { CheckOptions } from '../check/options.ts';
import { bundledNames } from '../contract/bundled.ts';
import { ListwrightError } from '../contract/errors.ts';
import { Files } from '../contract/load/files.ts';
import { likelyCause } from '../contract/load/parse.ts';
import { placeAt, type Source } from '../contract/load/source.ts';
import { settingsValidator } from '../contract/validate-settings.ts';
import { isObject } from '../query/json.ts';
import { warn } from './output.ts';

export const DEFAULT_CONFIG = 'listwright.yaml';

/** The settings of `check`, as a file holds them. */
export interface Config extends Partial<Omit<CheckOptions, 'touch' | 'onProgress' | 'onWritePlan' | 'signal'>> {
  reporters?: string[];
  /** A shell command. */
  touch?: string;
}

const validate = settingsValidator(() => configSchema, 'the file');

/** The named file, or the default one if it exists. Paths in it are relative to the file. */
export async function readConfig(named: string | undefined): Promise<Config> {
  const file = named ?? DEFAULT_CONFIG;
  if (named === undefined && !existsSync(file)) return {};
  const files = new Files();
  const { value, fail } = parseWithPlaces(await files.read(file));
  warn(files.notes.map(({ place, message }) => `${place}: ${message}`));
  const [problem] = validate(value ?? {}, []);
  if (problem) fail(problem.path, problem.message);
  const { touch, tokenCommand, ...settings } = (value ?? {}) as Config;
  // The commands are left for the shell to expand, which has variables of its own.
  const config = expand(settings, [], fail) as Config;
  const near = (path: string): string => (/^https?:/.test(path) ? path : resolve(dirname(file), path));
  const { contract, overlays, ca, cert, key } = config;
  return {
    ...config,
    touch,
    tokenCommand,
    contract: contract === undefined || bundledNames().includes(contract) ? contract : near(contract),
    overlays: overlays?.map(near),
    ca: ca && near(ca),
    cert: cert && near(cert),
    key: key && near(key),
  };
}

type Fail = (path: string[], message: string) => never;

function parseWithPlaces(source: Source): { value: unknown; fail: Fail } {
  // Pretty errors would quote the line, and it may hold a secret.
  const document = parseDocument(source.text, { prettyErrors: false, logLevel: 'silent' });
  const failAt = (offset: number, message: string): never => {
    throw new ListwrightError(`${placeAt(source, offset)}: ${message}${likelyCause(source)}`);
  };
  const [error] = document.errors;
  if (error) failAt(error.pos[0], `not valid YAML (${error.code.toLowerCase().replaceAll('_', ' ')}).`);
  const offsetOf = (path: string[]): number => {
    const parent = document.getIn(path.slice(0, -1), true);
    const items = isCollection(parent) ? parent.items : [];
    const item = items.find((each, index) => (isPair(each) ? String(each.key) : String(index)) === path.at(-1));
    const node = isPair(item) ? item.key : item;
    return (isScalar(node) || isCollection(node) ? node.range?.[0] : undefined) ?? 0;
  };
  try {
    return { value: document.toJS(), fail: (path, message) => failAt(offsetOf(path), message) };
  } catch {
    return failAt(0, 'an alias is undefined, or aliases repeat too much of the file.');
  }
}

/** Replaces `${NAME}` in every text. An unset variable is an error, since an empty key would only get a puzzling 401. */
function expand(value: unknown, path: string[], fail: Fail): unknown {
  if (Array.isArray(value)) return value.map((each, index) => expand(each, [...path, String(index)], fail));
  if (isObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, expand(each, [...path, name], fail)]));
  }
  const isText = typeof value === 'string' || path[0] === 'headers' || path[0] === 'params';
  if (!isText) return value;
  return String(value).replace(
    /\$\{(\w+)\}/g,
    (_, name: string) => process.env[name] || fail(path, `the environment variable ${name} is not set.`),
  );
}
