/** The server answered with an error. The message never holds the URL, where a key may be. */
export class ApiError<Body = unknown> extends Error {
  override readonly name = 'ApiError';
  readonly status: number;
  readonly body: Body;
  readonly headers: Headers;

  constructor(operation: string, response: Response, body: Body) {
    super(`${operation} answered ${response.status}`);
    this.status = response.status;
    this.body = body;
    this.headers = response.headers;
  }
}

/** The server's pages do not fit together: a cursor loops, or a link leads to another origin. */
export class PagingError extends Error {
  override readonly name = 'PagingError';
}
