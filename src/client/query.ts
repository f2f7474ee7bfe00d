import type { Route } from './routes.ts';

/** openapi-fetch's own serializer has one array style for all parameters, and throws on nested objects. */
export function serializeQuery(query: object, { joined = {}, flat = [] }: Route): string {
  const pairs = (name: string, value: unknown): string[] => {
    if (value === undefined || value === null) return [];
    if (Array.isArray(value)) {
      const separator = joined[name];
      if (typeof separator !== 'string') return value.flatMap((member) => pairs(name, member));
      return value.length > 0 ? [`${encodeName(name)}=${value.map(encodeValue).join(separator)}`] : [];
    }
    if (typeof value !== 'object' || value instanceof Date) return [`${encodeName(name)}=${encodeValue(value)}`];
    return Object.entries(value).flatMap(([key, member]) =>
      pairs(flat.includes(name) ? key : `${name}[${key}]`, member),
    );
  };
  return Object.entries(query)
    .flatMap(([name, value]) => pairs(name, value))
    .join('&');
}

function encodeName(name: string): string {
  return encodeURIComponent(name).replace(/%(5B|5D|24)/g, decodeURIComponent);
}

function encodeValue(value: unknown): string {
  return encodeURIComponent(value instanceof Date ? value.toISOString() : String(value)).replace(/%3A/g, ':');
}
