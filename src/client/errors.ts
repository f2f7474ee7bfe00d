/** The server answered with an error. The message never holds the URL, where a key may be. */
export class ApiError<Body = unknown> extends Error {
  override readonly name = 'ApiError';
  /** The method and the path, as the contract writes it. */
  readonly operation: string;
  readonly status: number;
  readonly body: Body;
  readonly headers: Headers;

  constructor(operation: string, response: Response, body: Body) {
    super(`${operation} answered ${response.status}`);
    this.operation = operation;
    this.status = response.status;
    this.body = body;
    this.headers = response.headers;
  }
}

/** What a call may throw: the server's refusal, or an error without a status, such as the network's. */
export type Thrown<Body> = ApiError<Body> | (Error & { status?: undefined; body?: undefined });

/** The server's pages do not fit together: a cursor loops, or a link leads to another origin. */
export class PagingError extends Error {
  override readonly name = 'PagingError';
}
