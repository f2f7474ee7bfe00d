import { formatJson } from './json.ts';

/** How a parameter is written. https://spec.openapis.org/oas/v3.1.1#style-values */
export interface Style {
  /** Without one, a query has brackets for objects and repeats for lists, and anything else is `simple`. */
  style?: string;
  explode?: boolean;
  /** It has JSON `content` in place of a style. */
  json?: boolean;
  allowReserved?: boolean;
}

export const DELIMITERS: Record<string, string | undefined> = { spaceDelimited: '%20', pipeDelimited: '%7C' };

/** Percent-encodes all but the unreserved characters, as RFC 6570 does.  */
function encode(value: unknown): string {
  return encodeURIComponent(textOf(value)).replace(
    /[!'()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Leaves the reserved characters that have no meaning in a query. */
function encodeLightly(value: unknown): string {
  return encode(value).replace(/%(2[14789ACF]|3[ABF]|40)/g, decodeURIComponent);
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  return isNested(value) ? formatJson(value) : String(value);
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

function entriesOf(value: object): [string, unknown][] {
  return Object.entries(value).filter(([, member]) => member !== undefined && member !== null);
}

/** The members of a list; or those of an object, as `key=value` if exploded and else as keys and values in turn. */
function membersOf(value: unknown, explode: boolean | undefined, write: (member: unknown) => string): string[] {
  if (!isNested(value)) return [write(value)];
  return entriesOf(value).flatMap(([key, member]) => {
    if (Array.isArray(value)) return write(member);
    return explode ? `${write(key)}=${write(member)}` : [write(key), write(member)];
  });
}

/** Some delimiters have no escape, and a member that holds one would arrive as two. */
function joined(name: string, members: string[], delimiter: string): string {
  if (members.some((member) => member.includes(delimiter))) {
    throw new TypeError(`A value of ${name} holds the delimiter "${decodeURIComponent(delimiter)}"`);
  }
  return members.join(delimiter);
}

/** The `name=value` pairs of a query parameter, a form field or a cookie. `inner` styles parts of it, such as `q[a]`. */
export function writePairs(
  name: string,
  value: unknown,
  how: Style = {},
  inner: Record<string, Style | undefined> = {},
): string[] {
  if (value === undefined || value === null) return [];
  const { style = 'deepObject', explode = true, json, allowReserved } = how;
  const encoder = allowReserved ? encodeLightly : encode;
  const write = style === 'cookie' ? textOf : encoder;
  // OData servers do not all know `%24top` for `$top`.
  const pair = (text: string): string[] => [`${encode(name).replace(/%24/g, '$')}=${text}`];
  if (json || !isNested(value)) return pair(write(json ? formatJson(value) : value));
  if (!explode && style !== 'deepObject') {
    const members = membersOf(value, false, style === 'cookie' ? textOf : encode);
    return members.length > 0 ? pair(joined(name, members, DELIMITERS[style] ?? ',')) : [];
  }
  // OpenAPI leaves nesting open. This is how qs, Rails and PHP read it.
  return entriesOf(value).flatMap(([key, member]) => {
    if (Array.isArray(value) && !isNested(member)) return writePairs(name, member, how);
    const isFlat = !Array.isArray(value) && style !== 'deepObject';
    const own = isFlat ? key : `${name}[${key}]`;
    return writePairs(own, member, inner[own] ?? (isNested(member) ? { allowReserved } : how), inner);
  });
}

export function writeHeader(name: string, value: unknown, { explode, json }: Style = {}): string {
  // A header holds only ASCII safely.
  if (json)
    return formatJson(value).replace(/[^ -~]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return isNested(value) ? joined(name, membersOf(value, explode, textOf), ',') : textOf(value);
}

export function writeSegment(name: string, value: unknown, { style, explode, json }: Style = {}): string {
  if (json) return encode(formatJson(value));
  if (style === 'matrix') {
    const pairs = writePairs(name, value, { style, explode: Boolean(explode) });
    return pairs.map((pair) => `;${pair.replace(/=$/, '')}`).join('');
  }
  const isDotted = style === 'label' && explode && isNested(value);
  const members = membersOf(value, explode, (member) =>
    isDotted ? encode(member).replace(/\./g, '%2E') : encode(member),
  );
  return (style === 'label' ? '.' : '') + members.join(isDotted ? '.' : ',');
}

/**
 * `write` is only needed for lists, objects and unusual styles.
 * @throws TypeError for a value that would make it the path of something else
 */
export function writePath(
  template: string,
  values: Record<string, unknown>,
  write: (value: unknown, name: string) => string = encode,
): string {
  // Documents tell operations on one path apart by a fragment, which is never sent.
  return template.replace(/#.*/s, '').replace(/[^/]*\{[^/]*/g, (segment) => {
    const filled = segment.replace(/\{([^}]+)\}/g, (_, name: string) => {
      const value = values[name];
      if (value === undefined || value === null) throw new TypeError(`${template} needs a value for ${name}`);
      return write(value, name);
    });
    if (/^(\.|%2e){0,2}$/i.test(filled)) throw new TypeError(`In ${template}, ${segment} cannot be "${filled}"`);
    return filled;
  });
}

/** The base path of the document's server, and that of an operation which has a server of its own. */
export type Rebase = readonly [usual: string, own: string];

/** An address that does not end in the usual base path stands for every server alike. */
export function rebased(baseUrl: string, [usual, own]: Rebase = ['', '']): string {
  const base = baseUrl.replace(/\/$/, '');
  return base.endsWith(usual) && !base.endsWith(own || '/') ? base.slice(0, base.length - usual.length) + own : base;
}
