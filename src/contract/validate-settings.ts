import type { ErrorObject, ValidateFunction } from 'ajv/dist/2020.js';
import type { JsonObject } from '../query/json.ts';
import { asArray, asObject, parsePointer } from '../query/json.ts';
import { ListwrightError, type Problem, suggest } from './errors.ts';
import { sharedAjv } from './schema/validator.ts';

/** Checks the spelling and shape of settings that stand at `path`, and explains the first mistake. */
export type SettingsValidator = (node: unknown, path: string[]) => Problem[];

/** The schema is compiled on first use. `whole` is what messages call the settings as a whole. */
export function settingsValidator(schemaOf: () => JsonObject, whole: string): SettingsValidator {
  let validate: ValidateFunction | undefined;
  return (node, path) => {
    validate ??= sharedAjv().compile(schemaOf());
    const error = validate(node) ? undefined : validate.errors?.[0];
    return error ? [explain(error, [...path, ...parsePointer(error.instancePath)], whole)] : [];
  };
}

/** Checks the options of a library function, for callers that have no compiler to do so. */
export function optionsAssertion(
  caller: string,
  propertiesOf: () => JsonObject,
  required: string[],
): (options: unknown) => void {
  const schemaOf = (): JsonObject => ({
    type: 'object',
    properties: propertiesOf(),
    required,
    additionalProperties: false,
  });
  const validate = settingsValidator(schemaOf, 'its argument');
  return (options) => {
    const [problem] = validate(options, []);
    if (problem) throw new ListwrightError(`${caller}: ${problem.message}`);
  };
}

function explain(error: ErrorObject, path: string[], whole: string): Problem {
  const setting = path.slice(Math.max(0, path.lastIndexOf('x-list'))).join('.') || whole;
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
  if (error.keyword === 'type' && String(error.params.type).startsWith('object')) {
    return { path, message: `${setting} must be an object of names and values, such as {} for none.` };
  }
  return { path, message: `${setting} ${error.message?.replace(',null', '').replaceAll(',', ' or ')}.` };
}
