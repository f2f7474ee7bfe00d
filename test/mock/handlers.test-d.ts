import type { Handlers } from '../../generated/trakrf/server.ts';
import { type MockHandlers, startMock } from '../../src/index.ts';

const typed: MockHandlers<Handlers> = {
  async getAsset({ params, answer }) {
    const { body } = await answer();
    body.data.name = body.data.name.toUpperCase() + params.path.identifier.trim();
    // @ts-expect-error An asset has no such field.
    body.data.colour;
    return { body };
  },
  listAssets({ params }) {
    // @ts-expect-error The list has no such parameter.
    params.query.colour;
  },
};

// @ts-expect-error The contract has no such operation.
export const misspelt: MockHandlers<Handlers> = { getAset() {} };
// @ts-expect-error This is no asset.
export const wrongBody: MockHandlers<Handlers> = { getAsset: () => ({ body: { data: 1 } }) };

await startMock({ contract: 'trakrf', handlers: typed });
await startMock({
  contract: 'trakrf',
  handlers: { getAsset: ({ params, rows }) => ({ body: { data: rows.find('assets', params.path.identifier) } }) },
});
