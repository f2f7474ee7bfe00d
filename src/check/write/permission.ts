import { isIPv4 } from 'node:net';
import { ListwrightError } from '../../contract/errors.ts';

function isLoopback(hostname: string): boolean {
  return hostname === 'localhost' || hostname === '[::1]' || (isIPv4(hostname) && hostname.startsWith('127.'));
}

/** @throws ListwrightError unless the server is on this machine, or `permit` names its host */
export function assertMayWrite(origin: string, permit: true | string): void {
  const { hostname, host } = new URL(origin);
  if (permit === true ? isLoopback(hostname) : [hostname, host].includes(permit.toLowerCase())) return;
  throw new ListwrightError(
    permit === true
      ? `--write only writes to this machine, unless you name the host: --write=${hostname}. Nothing was written.`
      : `--write=${permit} does not name the host of --url, which is ${hostname}. Nothing was written.`,
  );
}
