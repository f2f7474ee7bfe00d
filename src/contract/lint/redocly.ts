import { BaseResolver, createConfig, lintDocument, ResolveError, Source } from '@redocly/openapi-core';
import { parsePointer } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';
import { locate, type Origins } from '../load/locate.ts';
import { displayName } from '../load/source.ts';
import type { Finding } from './rule.ts';

const SEVERITIES = {
  // The loader has reported and removed the broken references.
  'no-unresolved-refs': 'off',
  // These are matters of style, and as errors they would bury the mistakes that break a list.
  'no-empty-servers': 'warn',
  'operation-summary': 'warn',
  'security-defined': 'warn',
} as const;

/** The document is bundled, so whatever still looks like a reference is not to be fetched. */
class OfflineResolver extends BaseResolver {
  override loadExternalRef(): Promise<Source> {
    return Promise.reject(new ResolveError(new Error('It is not read.')));
  }
}

/** Redocly's recommended rules. A Swagger document is judged as it was written. */
export async function lintWithRedocly(origins: Origins): Promise<Finding[]> {
  const { root, bundled } = origins;
  const problems = await lintDocument({
    document: { source: new Source(root.ref, root.text), parsed: bundled },
    config: await createConfig({ extends: ['recommended'], rules: SEVERITIES }),
    externalRefResolver: new OfflineResolver(),
  }).catch((error) => {
    throw new ListwrightError(`Cannot lint ${displayName(root.ref)}: ${messageOf(error)}`);
  });
  return problems.map(({ location, severity, ruleId, message, suggest: [likely] }) => ({
    place: locate(origins, parsePointer(location[0]?.pointer ?? '')),
    severity: severity === 'error' ? 'error' : 'warning',
    rule: ruleId,
    message: likely ? `${message} Did you mean "${likely}"?` : message,
  }));
}
