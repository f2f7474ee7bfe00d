import { array, binary, content, document, inPath, integer, object, ok, ref, text } from '../support/kit.ts';

const problem = { description: 'Error', ...content(ref('Problem'), 'application/problem+json') };
const variant = (kind, name) =>
  object({ kind: { const: kind }, [name]: integer }, { required: ['kind', name], additionalProperties: false });

const form = object(
  { file: binary, more: array(binary), count: integer, tags: array(text), meta: object({ a: integer }) },
  { required: ['file'] },
);

const post = (operationId, schema, type) => ({
  post: {
    operationId,
    requestBody: { required: true, ...content(schema, type) },
    responses: { ...ok(), 400: problem },
  },
});

const get = (operationId, responses) => ({ get: { operationId, parameters: [inPath('id', integer)], responses } });

/** Files to upload and download, notes with a discriminator, and a secured operation. */
export const contract = document(
  {
    '/files': post('upload', form, 'multipart/form-data'),
    '/files/{id}': get('download', { ...ok(binary, 'image/png'), 404: problem }),
    '/notes': post('create', ref('Note')),
    '/notes/{id}': get('read', ok(object({ id: integer, at: { ...text, format: 'date-time' } }, { required: ['id'] }))),
    '/me': { get: { operationId: 'me', security: [{ token: [] }, { key: [] }], responses: ok() } },
  },
  {
    components: {
      securitySchemes: {
        token: { type: 'http', scheme: 'bearer' },
        key: { type: 'apiKey', in: 'header', name: 'key' },
      },
      schemas: {
        Problem: object({
          title: text,
          status: integer,
          detail: text,
          errors: array(object({ pointer: text, detail: text })),
        }),
        Note: object(
          { name: { ...text, minLength: 1 }, 'a/b': text, sizes: array(integer), details: ref('Details') },
          { required: ['a/b'] },
        ),
        Details: { oneOf: [ref('Bug'), ref('Wish')], discriminator: { propertyName: 'kind' } },
        Bug: variant('Bug', 'steps'),
        Wish: variant('Wish', 'votes'),
      },
    },
  },
);

/** The places that a refusal points at. */
export const pointers = ({ errors }) => errors.map(({ pointer }) => pointer).sort();
