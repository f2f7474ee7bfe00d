import { asArray, getIn, isObject, type JsonObject } from '../query/json.ts';
import { capitalize } from '../query/words.ts';
import type { Credential, Operation } from './model.ts';
import { dereference } from './refs.ts';

/** Only an empty list or an empty object opens an operation. Whatever is not understood shuts it. */
export function readSecurity(document: JsonObject, requirements: unknown): Credential[][] {
  const alternatives = asArray(requirements ?? []).map((requirement): Credential[] => {
    if (!isObject(requirement))
      return [{ scheme: String(requirement), in: 'unknown', name: String(requirement), scopes: [] }];
    return Object.entries(requirement).map(([scheme, scopes]) => ({
      scheme,
      ...placementOf(scheme, dereference(document, getIn(document, ['components', 'securitySchemes', scheme]))),
      scopes: asArray(scopes ?? []).map(String),
    }));
  });
  return alternatives.every((credentials) => credentials.length === 0) ? [] : alternatives;
}

function placementOf(scheme: string, node: JsonObject): Pick<Credential, 'in' | 'name' | 'prefix'> {
  const authorization = { in: 'header', name: 'Authorization' } as const;
  if (node.type === 'oauth2' || node.type === 'openIdConnect') return { ...authorization, prefix: 'Bearer' };
  if (node.type === 'mutualTLS') return { in: 'tls', name: scheme };
  if (node.type === 'http') {
    return { ...authorization, prefix: capitalize(String(node.scheme ?? 'bearer').toLowerCase()) };
  }
  if (node.type !== 'apiKey' || typeof node.name !== 'string') return { in: 'unknown', name: scheme };
  const prefix = typeof node['x-prefix'] === 'string' ? node['x-prefix'].trim() : undefined;
  return { in: node.in === 'query' || node.in === 'cookie' ? node.in : 'header', name: node.name, prefix };
}

export function isSecured({ security }: Operation): boolean {
  return security.length > 0 && security.every((credentials) => credentials.length > 0);
}

/** Whether it is part of the HTTP request itself. */
export function isInRequest(credential: Credential): credential is Credential & { in: 'header' | 'query' | 'cookie' } {
  return credential.in !== 'tls' && credential.in !== 'unknown';
}
