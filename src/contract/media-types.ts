/** `Application/JSON; charset=utf-8` is `application/json`. https://www.rfc-editor.org/rfc/rfc9110#section-8.3.1 */
function essenceOf(mediaType: string): string {
  return mediaType.replace(/;.*/s, '').trim().toLowerCase();
}

export function isJsonType(mediaType: string | undefined): boolean {
  return /^[\w.-]+\/([\w.+-]+\+|x-)?json(-[\d.]+)?$/.test(essenceOf(mediaType ?? ''));
}

/** The documented type that JSON travels as, and the name to send for it. A range such as `application/*` includes JSON. */
export function findJsonType(documented: string[]): { documented: string; sent: string } | undefined {
  const exact = documented.find(isJsonType);
  const range = documented.find((type) => /^(\*|application)\/\*(\+json)?$/.test(essenceOf(type)));
  if (!exact) return range === undefined ? undefined : { documented: range, sent: 'application/json' };
  return { documented: exact, sent: /^[ -~]*$/.test(exact) ? exact.trim() : essenceOf(exact) };
}
