import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchDirectory } from '../support/checks.ts';
import { listwright } from '../support/cli.ts';
import { json, listDocument, rows, save, slice } from '../support/kit.ts';

test('a client certificate with an encrypted key gets in, and each mistake with it is named', async () => {
  const cwd = scratchDirectory();
  const request = `req -x509 -newkey rsa:2048 -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -passout pass:sesame
    -keyout key.pem -out cert.pem`;
  execFileSync('openssl', request.split(/\s+/), { cwd, stdio: 'ignore' });
  const [cert, key] = ['cert.pem', 'key.pem'].map((name) => readFileSync(join(cwd, name)));
  const server = createServer({ cert, key, ca: cert, passphrase: 'sesame', requestCert: true }, ({ url }, response) =>
    json(response, { data: slice(rows(25), url) }),
  ).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const base = [
    'check',
    save(listDocument()),
    '--url',
    `https://127.0.0.1:${server.address().port}`,
    '--ca',
    'cert.pem',
  ];
  const run = (...args) => listwright([...base, ...args], { cwd });
  const files = ['--cert', 'cert.pem', '--key', 'key.pem'];
  expect((await run(...files, '--passphrase', 'sesame')).code).toBe(0);
  expect((await run(...files, '--passphrase', 'barley')).stderr).toContain('--passphrase does not open the key');
  expect((await run(...files)).stderr).toContain('The key is encrypted');
  expect((await run()).code).toBe(2);
});
