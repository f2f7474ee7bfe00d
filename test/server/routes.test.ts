import { expect, test } from 'vitest';
import { Routes } from '../../src/server/routes.ts';

test.each([
  ['/f/{name}.{ext}', '/f/a.b.c', { name: 'a.b', ext: 'c' }],
  ['/d/{y}-{m}-{d}', '/d/2024-01-31/', { y: '2024', m: '01', d: '31' }],
  ['/j/{id}:cancel', '/j/7:cancel', { id: '7' }],
  ['/d/{y}-{m}', '/d/2024-', undefined],
  ['/d/a{x}a', '/d/a', undefined],
])('%s reads %s', (template, path, parameters) => {
  expect(new Routes([{ method: 'GET', path: template }]).match({ method: 'GET', path, url: path })?.parameters).toEqual(
    parameters,
  );
});
