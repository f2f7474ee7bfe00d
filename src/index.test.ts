import { expect, test } from 'vitest';
import { check, ListwrightError, startMock } from './index.ts';

const usual = { contract: 'trakrf', url: 'http://127.0.0.1:1' };

test.each([
  [check, undefined, 'check: its argument must be an object'],
  [check, { url: usual.url }, "must have required property 'contract'"],
  [check, { ...usual, overlay: [] }, 'Did you mean "overlays"?'],
  [check, { ...usual, skip: 'total' }, 'skip must be array'],
  [check, { ...usual, concurrency: 0 }, 'concurrency must be >= 1'],
  [check, { ...usual, headers: new Headers({ a: 'b' }) }, 'headers must be a plain object'],
  [startMock, 'trakrf', 'startMock: its argument must be an object'],
  [startMock, { contract: 'trakrf', port: 'x' }, 'port must be integer'],
])('a wrong argument is refused by name (%#)', async (call, options, message) => {
  const error = await call(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ListwrightError);
  expect(error.message).toContain(message);
});
