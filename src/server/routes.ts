import type { Operation } from '../contract/model.ts';
import { pathParameters } from '../contract/resources.ts';
import { BadRequest } from '../dialects/wire.ts';
import { rankBy } from '../query/collections.ts';

/** Matches OpenAPI path templates, which Express's own syntax cannot always express: `{user-id}`, `/jobs/{id}:cancel`. */
export class Routes<Op extends Operation> {
  readonly #routes: { operation: Op; pattern: RegExp; names: string[] }[];

  constructor(operations: Op[]) {
    const routes = operations.map((operation) => ({
      operation,
      pattern: patternOf(operation.path),
      names: pathParameters(operation.path),
    }));
    // https://spec.openapis.org/oas/v3.1.1#path-templating-matching: `/locations/current` before `/locations/{id}`.
    const literalLength = ({ path }: Op): number => path.replace(/\{[^}]+\}/g, '').length;
    this.#routes = rankBy(routes, ({ names, operation }) => literalLength(operation) / 1000 - names.length);
  }

  find(method: string, path: string): Op | undefined {
    const isFor = (wanted: string) =>
      this.#routes.find((route) => route.operation.method === wanted && route.pattern.test(path));
    return (isFor(method) ?? (method === 'HEAD' ? isFor('GET') : undefined))?.operation;
  }

  /** @throws BadRequest */
  parametersOf(operation: Op, path: string): Record<string, string> {
    const route = this.#routes.find((each) => each.operation === operation);
    const [, ...values] = route?.pattern.exec(path) ?? [];
    return Object.fromEntries(
      (route?.names ?? []).map((name, index) => [name, decodeSegment(name, values[index] ?? '')]),
    );
  }

  methodsAt(path: string): string[] {
    return this.#routes.filter(({ pattern }) => pattern.test(path)).map(({ operation }) => operation.method);
  }
}

function patternOf(template: string): RegExp {
  const literals = template.replace(/\/$/, '').split(/\{[^}]+\}/);
  return new RegExp(`^${literals.map((text) => text.replace(/[^\w/]/g, '\\$&')).join('([^/]+)')}/?$`);
}

function decodeSegment(name: string, segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    throw new BadRequest(name, 'is not properly percent-encoded');
  }
}
