import type { Operation } from '../contract/model.ts';
import { routeOf } from './routes.ts';
import { literal } from './syntax.ts';
import { operationType } from './type-names.ts';

/** Declares the types of a client's errors, and the guards that narrow to them. */
export function errorsSource(calls: { name: string; operation: Operation }[]): string {
  const types = calls.map(({ name, operation }) => `  ${name}: ${operationType(operation)};\n`);
  const endpoints = calls.map(({ name, operation }) => {
    const { method, path } = routeOf(operation);
    return `  ${name}: ${literal(`${method} ${path}`)},\n`;
  });
  return `interface Calls {\n${types.join('')}}

const endpoints: Record<CallName, string> = {\n${endpoints.join('')}};

export type CallName = keyof Calls;

/** The body of any documented error. */
export type ErrorBody = ${calls.length > 0 ? 'Failure<Calls[CallName]>' : 'unknown'};

/** What one call may throw. */
export type ErrorOf<Name extends CallName> = Thrown<Documented<Failure<Calls[Name]>>>;

export function isApiError(error: unknown): error is ApiError<ErrorBody> {
  return error instanceof ApiError;
}

/** Whether the server answered with this status, and to this call if one is named. The body then has its documented type. */
export function hasStatus<Status extends number, Name extends CallName = CallName>(
  error: unknown,
  status: Status,
  call?: Name,
): error is ApiError<Documented<FailureAt<Calls[Name], Status>>> & { status: Status } {
  return isApiError(error) && error.status === status && (!call || error.operation === endpoints[call]);
}
`;
}
