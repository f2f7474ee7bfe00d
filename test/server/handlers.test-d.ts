// Compiled by `tsc`, and never run. Each @ts-expect-error fails the build if its line starts to compile.
import { Readable } from 'node:stream';
import type { Authenticate, Bytes, OperationHandler, PrincipalOf, WithFiles } from 'listwright/server';
import { expectTypeOf } from 'vitest';
import { createRouter, type Handlers } from '../../generated/trakrf/server.ts';

const authenticate = (async ({ apiKey }) => apiKey === 'key' && { user: 7 }) satisfies Authenticate;
expectTypeOf<PrincipalOf<typeof authenticate>>().toEqualTypeOf<{ user: number }>();

createRouter({ listAssets: (_, { principal }) => ({ rows: [], total: principal.user }) }, { authenticate });
const handlers: Handlers<{ user: number }> = {};
// @ts-expect-error the hook returns somebody else
createRouter(handlers, { authenticate: () => 'clerk' });

interface Download {
  responses: {
    200: { content: { 'image/png': string } };
    '4XX': { content: { 'application/problem+json': { title: string } } };
  };
}
type Handler = OperationHandler<string | Bytes, unknown, unknown, unknown, Download>;

export const lawful: Handler[] = [
  () => ({ body: Readable.from([]) }),
  () => ({ body: new Blob([]).stream() }),
  async ({ body }) => (body ? { body: new Uint8Array() } : { status: 404, body: { title: 'No' } }),
];
// @ts-expect-error not the body of that status
export const wrongBody: Handler = () => ({ status: 404, body: { title: 1 } });
// @ts-expect-error not the status of that body
export const wrongStatus: Handler = () => ({ status: 500, body: { title: 'No' } });

type Form = WithFiles<{ file: string; more?: string[]; caption: string }, 'file' | 'more'>;
expectTypeOf<Form>().toEqualTypeOf<{ file: File; more?: File[]; caption: string }>();
