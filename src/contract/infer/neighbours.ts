import { groupBy } from '../../query/collections.ts';
import { cached } from '../cached.ts';
import type { Operation } from '../model.ts';

/** The operations around a list's own path. */
export interface Neighbours {
  /** `GET /things/{id}` */
  lookup?: Operation;
  /** `POST /things` */
  create?: Operation;
}

const ROW_SEGMENT = /\/\{[^}]+\}(\/|\.json)?$/;

function baseOf(path: string): string {
  return path.replace(/(\/|\.json)$/, '');
}

const byCollectionPath = cached((operations: Operation[]) =>
  groupBy(operations, ({ method, path }) => (method === 'GET' ? baseOf(path.replace(ROW_SEGMENT, '')) : baseOf(path))),
);

export function neighboursOf({ path }: Operation, operations: Operation[]): Neighbours {
  const around = byCollectionPath(operations).get(baseOf(path)) ?? [];
  return {
    lookup: around.find((each) => each.method === 'GET' && ROW_SEGMENT.test(each.path)),
    create: around.find((each) => each.method === 'POST' && each.body),
  };
}
