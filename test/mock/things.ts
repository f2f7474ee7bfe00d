import { array, content, inPath, integer, listDocument, object, ok, query, ROW, text } from '../support/kit.ts';

/** Things with a list, a create and a lookup, a ping that only Prism answers, and an upload. */
export function thingsDocument(top = {}) {
  const contract = listDocument({
    parameters: [query('odd', { type: 'boolean' })],
    envelope: { total: integer, next: { type: ['string', 'null'] } },
    x: {
      collection: 'things',
      paging: {
        style: 'offset',
        size: { param: 'limit' },
        position: { param: 'offset' },
        reports: { total: '$response.body#/total', next: '$response.body#/next' },
      },
    },
    top,
  });
  const failure = content(object({ message: text, code: integer }, { required: ['message', 'code'] }));
  const id = [inPath('id', integer)];
  const file = { type: 'string', format: 'binary' };
  contract.paths['/things'].get.responses.default = { description: 'Error', ...failure };
  contract.paths['/things'].post = {
    operationId: 'create',
    requestBody: content(object({ name: text }, { required: ['name'] })),
    responses: { 201: { description: 'Made', ...content(ROW) }, 409: { description: 'Taken', ...failure } },
  };
  Object.assign(contract.paths, {
    '/things/{id}': { get: { operationId: 'things/get', parameters: id, responses: ok(ROW) } },
    '/ping': {
      post: {
        operationId: 'ping',
        requestBody: content(object({ loud: { type: 'boolean' } })),
        responses: ok({ ...object({ pong: text, tags: array(text) }), examples: [{ pong: 'example' }] }),
      },
    },
    '/files': {
      post: {
        operationId: 'upload',
        requestBody: content(object({ file, copies: integer }, { required: ['file'] }), 'multipart/form-data'),
        responses: ok(),
      },
      get: { operationId: 'download', responses: ok({ ...text, examples: ['a,b'] }, 'text/csv') },
    },
  });
  return contract;
}
