export { check } from './check/check.ts';
export type { CheckOptions } from './check/options.ts';
export type { Report, Result, Unchecked } from './check/report/report.ts';
export { ListwrightError } from './contract/errors.ts';
export { type Mock, type MockOptions, startMock } from './mock/start.ts';
