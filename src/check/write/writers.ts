import { randomBytes } from 'node:crypto';
import { ListwrightError, suggest } from '../../contract/errors.ts';
import type { Contract, ListOperation } from '../../contract/model.ts';
import { count } from '../../query/text.ts';
import type { HttpClient } from '../http/client.ts';
import type { RunOptions } from '../options.ts';
import { Bodies } from './bodies.ts';
import { Journal } from './journal.ts';
import { TableWriter } from './table-writer.ts';
import { parentsFirst, rowsWanted, type Table, tablesOf } from './tables.ts';

/** The writers of one run, each after those whose rows its own point at. */
export class Writers {
  /** Text in every row that has room for it, by which the row is known as this run's. */
  readonly marker = `lw${randomBytes(4).toString('hex')}`;
  readonly journal: Journal;
  readonly tables: TableWriter[];

  constructor(contract: Contract, http: HttpClient, { operations = [], values = {}, keepRows, journal }: RunOptions) {
    const tables = tablesOf(contract);
    assertValuesFit(values, tables);
    this.journal = new Journal(journal, http.target.base, this.marker);
    const isWanted = ({ id }: ListOperation): boolean => operations.length === 0 || operations.includes(id);
    const outer = contract.lists.filter(isWanted).map(({ path }) => path);
    const isNeeded = (list: ListOperation): boolean =>
      isWanted(list) || outer.some((path) => path.startsWith(`${list.path.replace(/\/$/, '')}/{`));
    this.tables = parentsFirst(tables, isNeeded).map((table) => {
      const writer = new TableWriter(
        table,
        new Bodies(table, this.marker, values[table.name] ?? {}),
        http,
        this.journal,
      );
      if (!table.remove && !keepRows)
        writer.obstacle = 'no plain operation deletes its rows, so none was created: pass --keep-rows';
      return writer;
    });
  }

  of({ id }: ListOperation): TableWriter | undefined {
    return this.tables.find(({ table }) => table.lists.some((list) => list.id === id));
  }

  /** What is about to be written, for the user to read first. */
  describe(origin: string, keepsRows = false): string[] {
    const lines = this.tables.map(({ table, obstacle }) => `  ${table.name}: ${obstacle ?? describePlan(table)}`);
    const fate = keepsRows
      ? 'They are kept'
      : `They are deleted afterwards, and noted in ${this.journal.file} until then`;
    return lines.length > 0
      ? [`Writing to ${origin}, in rows marked ${this.marker}. ${fate}.`, ...lines]
      : ['Nothing is written: no list has a plain create operation. listwright rows writes rows for a seed script.'];
  }
}

function describePlan(table: Table): string {
  const operations = [table.create, table.update, table.remove].flatMap((each) =>
    each ? `${each.operation.method} ${each.operation.path}` : [],
  );
  return `up to ${count(rowsWanted(table), 'row')}, and a few for each list, by ${operations.join(', ')}`;
}

function assertValuesFit(values: NonNullable<RunOptions['values']>, tables: Table[]): void {
  const names = tables.map(({ name }) => name);
  for (const [name, fixed] of Object.entries(values)) {
    const table = tables.find((each) => each.name === name);
    if (!table)
      throw new ListwrightError(`values.${name}: no such collection can be written to. ${suggest(name, names)}`);
    const key = [...table.list.key, table.remove?.address?.field].find(
      (field) => field && Object.hasOwn(fixed, field.path),
    );
    if (key)
      throw new ListwrightError(
        `values.${name}.${key.path}: a key cannot be fixed, since one row would overwrite another.`,
      );
  }
}
