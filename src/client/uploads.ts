import type { Call } from './connect.ts';
import type { Route } from './routes.ts';
import type { CallOptions } from './send.ts';
import type { Params, Sent } from './types.ts';

type FormOf<Op> = Op extends { requestBody?: infer Body }
  ? NonNullable<Body> extends { content: infer Media }
    ? Media[Extract<keyof Media, `multipart/${string}`>]
    : never
  : never;

type WithBlobs<Form, Names> = { [Name in keyof Form]: Name extends Names ? Form[Name] | Blob : Form[Name] };

/** The input of an operation as a multipart form. `Urls` are the fields that are declared as a URL, and take a file too. */
export type Upload<Op, Urls = never> = Params<Sent<Op>> & { body: FormData | WithBlobs<FormOf<Sent<Op>>, Urls> };

/** For an operation that takes JSON or a multipart form. JSON cannot hold a file, so a body with one goes as the form. */
export function jsonOrUpload<Form, I, Result>(
  callTo: (route: Route) => Call<I, Result>,
  route: Route,
): ((input: Form, options?: CallOptions) => Promise<Result>) & Call<I, Result> {
  type Untyped = (input?: { body?: unknown }, options?: CallOptions) => Promise<Result>;
  const [json, form] = [route, { ...route, contentType: 'multipart/form-data' }].map(callTo) as unknown as [
    Untyped,
    Untyped,
  ];
  const call: Untyped = (input, options) => (holdsFile(input?.body) ? form : json)(input, options);
  return call as never;
}

function holdsFile(body: unknown): boolean {
  const members = Object.values(body ?? {}).flat();
  return body instanceof FormData || members.some((member) => member instanceof Blob);
}
