import configSchema from '../../../openapi/config.schema.json' with { type: 'json' };
import { ListwrightError } from '../../contract/errors.ts';
import { optionsAssertion } from '../../contract/validate-settings.ts';
import { asObject, type JsonObject } from '../../query/json.ts';
import type { CheckOptions } from '../options.ts';

/** The options are those of the config file, except that hooks are functions and reporting is the caller's. */
function properties(): JsonObject {
  const { reporters: _, ...settings } = asObject(configSchema.properties);
  const texts = { type: 'object', additionalProperties: { type: 'string' } };
  return {
    ...settings,
    headers: texts,
    params: texts,
    touch: {},
    tokenCommand: {},
    onProgress: {},
    onWritePlan: {},
    signal: {},
  };
}

const assertShape = optionsAssertion('check', properties, ['contract']);

export function assertCheckOptions(options: CheckOptions): void {
  if (asObject(options).headers instanceof Headers) {
    throw new ListwrightError('check: headers must be a plain object. Use Object.fromEntries(headers).');
  }
  assertShape(options);
}
