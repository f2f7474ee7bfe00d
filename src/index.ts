export { check } from './check/check.ts';
export type { CheckOptions } from './check/options.ts';
export type { Report, Result, Unchecked } from './check/report/report.ts';
export { ListwrightError } from './contract/errors.ts';
export type { IgnoredParameter } from './mock/ignored.ts';
export { type MockMiddleware, type MockMiddlewareOptions, mockMiddleware } from './mock/middleware.ts';
export type { MockAnswer, MockContext, MockHandler, MockHandlers, MockRows } from './mock/script/types.ts';
export { type Mock, type MockOptions, startMock } from './mock/start.ts';
export { HttpError } from './server/errors.ts';
