import {
  array,
  binary,
  content,
  document,
  inPath,
  integer,
  listDocument,
  object,
  ok,
  ref,
  text,
} from '../support/kit.ts';

export const TRACKER = 'test/generate/tracker.yaml';

const int64 = { type: 'integer', format: 'int64' };
const post = (operationId, requestBody, responses = ok()) => ({ post: { operationId, requestBody, responses } });
const encoded = (type, schema, encoding) => ({ content: { [type]: { schema, encoding } } });

/** Bodies, errors and schemas of the kinds that the tracker lacks. */
export const ODDITIES = document(
  {
    '/trees': post('plant', content(ref('Tree')), {
      ...ok(ref('Tree')),
      409: { description: '', ...content(object({ rival: text }, { required: ['rival'] })) },
      '4XX': { description: '', ...content(object({ reason: text }, { required: ['reason'] })) },
    }),
    '/pets': post(
      'adopt',
      content({ oneOf: [ref('Cat'), { $ref: '#/paths/~1trees/post/requestBody/content/application~1json/schema' }] }),
      { ...ok(), 409: { description: '', ...content(object({ owner: text }, { required: ['owner'] })) } },
    ),
    '/scans': post(
      'scan',
      encoded('multipart/form-data', object({ pages: array(binary), meta: object({ dpi: integer }) }), {
        pages: { contentType: 'image/png' },
        meta: { contentType: 'application/json' },
      }),
    ),
    '/login': post(
      'logIn',
      encoded('application/x-www-form-urlencoded', object({ scope: array(text) }), {
        scope: { style: 'spaceDelimited', explode: false },
      }),
      ok(text, 'text/plain'),
    ),
    '/avatar': post('setAvatar', content(binary, 'image/*')),
    '/counters/{id}': {
      get: {
        operationId: 'count',
        parameters: [inPath('id', int64)],
        responses: ok(object({ id: int64 }, { required: ['id'] })),
      },
    },
  },
  {
    components: {
      schemas: {
        Id: { ...integer, readOnly: true },
        Base: object({ id: ref('Id'), pin: { ...text, writeOnly: true }, name: text }),
        Tree: {
          required: ['id', 'pin', 'name'],
          allOf: [
            ref('Base'),
            object({ height: { ...integer, default: 1 }, children: array(ref('Tree')) }, { required: ['height'] }),
          ],
        },
        Pet: object(
          { kind: text },
          {
            required: ['kind'],
            discriminator: { propertyName: 'kind', mapping: { gone: '#/components/schemas/Gone' } },
          },
        ),
        Cat: { allOf: [ref('Pet'), object({ id: ref('Id') }, { required: ['id'] })] },
      },
    },
  },
);

/** A list whose rows hold 64-bit integers. */
export const LEDGER = listDocument({
  row: object(
    {
      id: int64,
      count: integer,
      parent: { ...int64, type: ['integer', 'null'] },
      older: { ...int64, nullable: true },
      parts: array(int64),
      pin: { ...text, writeOnly: true },
    },
    { required: ['id', 'count', 'parent', 'older', 'parts'] },
  ),
});
