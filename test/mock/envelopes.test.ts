import { expect, test } from 'vitest';
import { boolean, call, integer, listDocument, object, serveMock } from '../support/kit.ts';

const nullable = { type: ['integer', 'null'] };
const meta = object({
  hasPreviousPage: boolean,
  hasNextPage: boolean,
  first: boolean,
  numberOfElements: integer,
  from: nullable,
  to: nullable,
  current_page: integer,
  prev_page: nullable,
  next_page: integer,
});

test.each([
  [
    0,
    {
      hasPreviousPage: false,
      hasNextPage: true,
      first: true,
      numberOfElements: 10,
      from: 1,
      to: 10,
      current_page: 1,
      prev_page: null,
      next_page: 2,
    },
  ],
  [
    20,
    {
      hasPreviousPage: true,
      hasNextPage: false,
      first: false,
      numberOfElements: 5,
      from: 21,
      to: 25,
      current_page: 3,
      prev_page: 2,
    },
  ],
  [
    30,
    {
      hasPreviousPage: true,
      hasNextPage: false,
      first: false,
      numberOfElements: 0,
      from: null,
      to: null,
      current_page: 4,
      prev_page: 3,
    },
  ],
])('at offset %i, what x-list does not describe is true where its name says what it is', async (offset, expected) => {
  const url = await serveMock(listDocument({ envelope: { meta } }), { rows: 25 });
  expect((await call(`${url}/things?offset=${offset}`)).body.meta).toEqual(expected);
});
