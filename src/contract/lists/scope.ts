import { bracketPath, type Slot } from '../../dialects/wire.ts';
import { isDefined } from '../../query/collections.ts';
import { getIn, parsePointer } from '../../query/json.ts';
import { ContractProblems, suggest } from '../errors.ts';
import { pointerOf } from '../expressions.ts';
import type { Operation, Parameter } from '../model.ts';
import { Schema } from '../schema/schema.ts';
import type { XList } from '../x-list.ts';

/** A place in the request, with what OpenAPI says about it. */
export interface Input {
  slot: Slot;
  schema: Schema;
  required: boolean;
  /** Absent for a field of the body or of an object parameter. */
  parameter?: Parameter;
  /** It lies in an object parameter that allows any name there. */
  isUndeclared?: boolean;
}

/** One operation and its `x-list`: resolves the names in the settings, and blames the right line when it cannot. */
export class Scope {
  readonly operation: Operation;
  readonly settings: XList;
  readonly #document: Record<string, unknown>;

  constructor(document: Record<string, unknown>, operation: Operation, settings: XList) {
    this.#document = document;
    this.operation = operation;
    this.settings = settings;
  }

  /** `setting` is a path below `x-list`. The blame goes to the convention if the setting was inherited. */
  fail(setting: string[], message: string): never {
    const own = [...this.operation.nodePath, 'x-list', ...setting];
    const inherited = ['x-list', ...setting];
    const isInherited = getIn(this.#document, own) === undefined && getIn(this.#document, inherited) !== undefined;
    const subject = `${inherited.join('.')} of ${this.operation.id}`;
    throw new ContractProblems([{ path: isInherited ? inherited : own, message: `${subject}: ${message}` }]);
  }

  /** Finds a parameter by name, or a place by its runtime expression. */
  input(reference: string, setting: string[]): Input {
    const found = this.findInput(reference);
    if (found) return found;
    if (reference.startsWith('$request.body')) {
      this.#failInSchema(this.operation.body?.schema, reference, 'request body', setting);
    }
    const name = reference.replace(/^\$request\.\w+\./, '');
    const names = this.operation.parameters.map((parameter) => parameter.name);
    return this.fail(setting, `the operation has no parameter "${name}". ${suggest(name, names)}`);
  }

  findInput(reference: string): Input | undefined {
    if (reference.startsWith('$request.body')) return this.#findInBody(pointerOf(reference));
    const [, place, name = reference] = /^\$request\.(query|path|header|cookie)\.(.+)$/.exec(reference) ?? [];
    const candidates = this.operation.parameters.filter((each) => !place || each.in === place);
    const parameter = candidates.find((each) => each.name === name || each.name === `${name}[]`);
    if (!parameter) return this.#findInObjectParameter(name);
    const slot = slotOf(parameter.in, parameter.name, parameter.schema);
    return { slot, schema: parameter.schema, required: parameter.required, parameter };
  }

  /** Resolves `$response.body#/…` or `$response.header.…`. */
  output(reference: string, setting: string[]): Slot {
    const { headers, content } = this.operation.success;
    if (reference.startsWith('$response.header.')) {
      const name = reference.slice('$response.header.'.length);
      const declared = [...headers.keys()];
      // Many documents declare no headers at all, so only a response that declares some can show a typo.
      const isKnown = declared.length === 0 || declared.some((each) => each.toLowerCase() === name.toLowerCase());
      if (!isKnown && name.toLowerCase() !== 'link') {
        this.fail(setting, `the response has no header "${name}". ${suggest(name, declared)}`);
      }
      return { in: 'header', name };
    }
    const pointer = pointerOf(reference);
    if (content && !content.schema.at(parsePointer(pointer))) {
      this.#failInSchema(content.schema, reference, 'response', setting);
    }
    return { in: 'body', name: pointer };
  }

  get emptySchema(): Schema {
    return new Schema(this.#document);
  }

  #findInBody(pointer: string): Input | undefined {
    const path = parsePointer(pointer);
    const body = this.operation.body?.schema;
    const schema = body?.at(path);
    const required = Boolean(body?.at(path.slice(0, -1))?.required.includes(path.at(-1) ?? ''));
    return schema && { slot: slotOf('body', pointer, schema), schema, required };
  }

  /** `page[size]` in a deepObject named `page`, or `size` in an exploded form object. */
  #findInObjectParameter(name: string): Input | undefined {
    const inQuery = this.operation.parameters.filter((each) => each.in === 'query');
    return inQuery.map((parameter) => findInObject(parameter, name)).find(isDefined);
  }

  #failInSchema(schema: Schema | undefined, reference: string, subject: string, setting: string[]): never {
    const path = parsePointer(pointerOf(reference));
    const depth = path.findIndex((_, index) => !schema?.at(path.slice(0, index + 1)));
    const known = [...(schema?.at(path.slice(0, depth))?.properties.keys() ?? [])];
    const name = path[depth] ?? '';
    return this.fail(setting, `the ${subject} has no field "${name}". ${suggest(name, known)}`);
  }
}

function findInObject(
  { name: owner, style, explode, json, schema: declared }: Parameter,
  name: string,
): Input | undefined {
  const object = declared.objectChoice;
  const [head, ...below] = bracketPath(name);
  const isNested = owner === head && name.includes('[');
  const isFlat = style === 'form' && explode && !json;
  const isOpen = isNested && object.isOpen && (json || object.type === 'object');
  if (!isOpen && (object.properties.size === 0 || !(isNested || isFlat))) return undefined;
  const names = isNested ? below : bracketPath(name);
  const found = names.reduce<Schema | undefined>((outer, each) => outer?.objectChoice.at([each]), object);
  // A JSON parameter often declares its paging and leaves the rest to `additionalProperties`.
  const schema = found ?? (json && object.get('additionalProperties') ? new Schema(object.document) : undefined);
  const isUndeclared = (isOpen || json) && schema?.nodes.length === 0;
  return schema && { slot: slotOf('query', name, schema), schema, required: false, isUndeclared };
}

function slotOf(place: Slot['in'], name: string, { type }: Schema): Slot {
  return {
    in: place,
    name,
    ...(type === 'array' && { many: true }),
    ...((type === 'integer' || type === 'number') && { numeric: true }),
  };
}
