import type { ListOperation } from '../../contract/model.ts';
import type { Schema } from '../../contract/schema/schema.ts';
import { parsePointer } from '../../query/json.ts';

// What the document says of a place in the response's body, such as `$response.body#/meta/total`.

export function pathInBody(place: unknown): string[] | undefined {
  const [, pointer] = String(place).split('#');
  return pointer === undefined ? undefined : parsePointer(pointer);
}

export function schemaAt(place: unknown, { success }: ListOperation): Schema | undefined {
  const path = pathInBody(place);
  return path && success.content?.schema.at(path);
}

export function isRequired(place: unknown, { success }: ListOperation): boolean {
  const isDemanded = (name: string, depth: number, path: string[]): boolean =>
    success.content?.schema.at(path.slice(0, depth))?.required.includes(name) ?? false;
  return pathInBody(place)?.every(isDemanded) ?? false;
}
