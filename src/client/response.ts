import type { CallOptions } from './send.ts';

export interface Success<Data> {
  data: Data;
  status: number;
  headers: Headers;
}

/** `NoInfer`, for compilers before 5.4 too. */
type Given<T> = [T][T extends unknown ? 0 : never];

/** Makes a call, or asks for a page, and gives the status and headers with the result. */
export async function withResponse<I, Options extends CallOptions, Data>(
  call: (input: I, options?: Options) => Promise<Data>,
  ...[input, options]: undefined extends I
    ? [input?: Given<I>, options?: Given<Options>]
    : [input: Given<I>, options?: Given<Options>]
): Promise<Success<Data>> {
  let last!: Response;
  const onResponse = (response: Response): void => {
    last = response;
    options?.onResponse?.(response);
  };
  const data = await call(input as I, { ...options, onResponse } as Options);
  return { data, status: last.status, headers: last.headers };
}
