import {
  DummyDriver,
  Kysely,
  MssqlQueryCompiler,
  MysqlQueryCompiler,
  SqliteAdapter,
  SqliteQueryCompiler,
} from 'kysely';
import { expect, test } from 'vitest';
import { listFromSql } from '../../src/server/sql/index.ts';

const query = { size: 1, position: { offset: 0 }, sort: [], filter: { and: [] }, counts: {} };

test.each([SqliteQueryCompiler, MysqlQueryCompiler, MssqlQueryCompiler])(
  'another database is named as the cause (%#)',
  async (Compiler) => {
    const dialect = {
      createAdapter: () => new SqliteAdapter(),
      createDriver: () => new DummyDriver(),
      createQueryCompiler: () => new Compiler(),
    };
    const users = new Kysely({ dialect }).selectFrom('users').selectAll();
    await expect(listFromSql(users, query)).rejects.toThrow('listFromSql needs PostgreSQL');
  },
);
