export { listFromSql, type SqlListOptions } from './list.ts';
