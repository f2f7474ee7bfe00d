import { readFileSync } from 'node:fs';
import type { ErrorObject, ValidateFunction } from 'ajv/dist/2020.js';
import { asArray, asObject, parsePointer } from '../query/json.ts';
import { bundledFile } from './bundled.ts';
import { type Problem, suggest } from './errors.ts';
import { sharedAjv } from './validator.ts';

/** Checks the spelling and shape of settings that stand at `path`, and explains the first mistake. */
export type SettingsValidator = (node: unknown, path: string[]) => Problem[];

export function settingsValidator(schemaFile: string): SettingsValidator {
  let validate: ValidateFunction | undefined;
  return (node, path) => {
    validate ??= sharedAjv().compile(JSON.parse(readFileSync(bundledFile(schemaFile), 'utf8')));
    const error = validate(node) ? undefined : validate.errors?.[0];
    return error ? [explain(error, [...path, ...parsePointer(error.instancePath)])] : [];
  };
}

function explain(error: ErrorObject, path: string[]): Problem {
  const setting = path.slice(Math.max(0, path.lastIndexOf('x-list'))).join('.') || 'the file';
  if (error.keyword === 'additionalProperties') {
    const name = String(error.params.additionalProperty);
    const known = Object.keys(asObject(error.parentSchema?.properties));
    return { path: [...path, name], message: `${setting} has no setting "${name}". ${suggest(name, known)}` };
  }
  if (error.keyword === 'enum') {
    const allowed = asArray<unknown>(error.schema).filter((value) => typeof value === 'string');
    const value = String(error.data);
    const fix = allowed.includes(value) ? `Put it in quotes: '${value}'.` : suggest(value, allowed);
    return { path, message: `${setting} cannot be ${JSON.stringify(error.data)}. ${fix}` };
  }
  if (error.keyword === 'pattern') {
    const example = setting.endsWith('pattern')
      ? 'filter[{field}][{op}]'
      : '$response.body#/data or $response.header.Link';
    return { path, message: `${setting} cannot be ${JSON.stringify(error.data)}. Write it like ${example}.` };
  }
  return { path, message: `${setting} ${error.message?.replace(',null', '').replaceAll(',', ' or ')}.` };
}
