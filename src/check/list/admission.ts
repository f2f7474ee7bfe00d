import type { Credential, ListOperation } from '../../contract/model.ts';
import { isInRequest } from '../../contract/security.ts';
import type { Target } from '../http/target.ts';
import { CannotCheck } from '../judge/skip.ts';
import type { Page } from './page.ts';

/** @throws CannotCheck if the server refused the credentials, saying what was wrong with them where that shows */
export function assertAdmitted({ security }: ListOperation, { status }: Page, target: Target): void {
  if (status !== 401 && status !== 403) return;
  const ways = security.map((way) => way.filter(isInRequest)).filter((way) => way.length > 0);
  const way = ways.find((each) => each.some((credential) => target.sends(credential))) ?? ways[0] ?? [];
  const flaw = way.map((credential) => flawOf(credential, target)).find(Boolean);
  const isBare = way.length === 0 && !target.hasCredentials;
  const cause =
    flaw ??
    (isBare
      ? "no credentials were sent: pass --header 'Name: value'"
      : 'the credentials are wrong, or do not allow it');
  throw new CannotCheck('credentials', `the server refused the request (${status}), and ${cause}`);
}

function flawOf(credential: Credential, target: Target): string | undefined {
  const { in: place, name, prefix } = credential;
  const flag = place === 'header' ? `--header '${name}: ${prefix ? `${prefix} ` : ''}KEY'` : `--param ${name}=KEY`;
  if (!target.sends(credential)) return `no ${name} was sent: pass ${flag}`;
  const value = place === 'header' ? target.headerValue(name) : (target.params[name] ?? name);
  if (value === '' || value.toLowerCase() === prefix?.toLowerCase())
    return `the key in ${name} is empty: is its variable set?`;
  return prefix && !value.toLowerCase().startsWith(`${prefix.toLowerCase()} `)
    ? `${name} lacks "${prefix}": pass ${flag}`
    : undefined;
}
