import { type Row, Time } from './values.ts';
import type { Variation } from './variation.ts';

const NAMES = [
  ...['Tundra', 'tundra', 'TUNDRA 2', 'Truck 9', 'Truck 10', 'truck 100', 'Éclair', 'eclair', 'Zebra', 'apple'],
  ...["O'Brien", 'de la Cruz', 'Delacroix', 'A-1', 'A 2', 'a_3', '100% cotton', 'back\\slash', 'Dock, north'],
  ...['R&D + QA', 'Black and White', '(spare)', 'Ångström', '倉庫', 'Van', 'Mixer'],
];
const MINUTE = 60e6;
const START = Date.UTC(2023, 0, 1) * 1000;

export class Dice {
  constructor(private state: number) {}

  next(): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  }

  below(bound: number): number {
    return Math.floor(this.next() * bound);
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)] as T;
  }

  maybe<T>(value: T): T | null {
    return this.next() < 0.2 ? null : value;
  }

  name(): string {
    return this.pick(NAMES) + (this.next() < 0.5 ? '' : ` ${this.below(120)}`);
  }
}

/** What a new row is built from. All of it follows from the row's place in the table. */
export interface Slot {
  id: bigint;
  code: string;
  /** Shared with a few neighbours, so that sorts meet ties. */
  created: Time;
  /** Shared with no other row. */
  moment: Time;
  rows: Row[];
}

export interface Shape {
  fixed(slot: Slot, dice: Dice, table: Table): Row;
  /** The fields that an update rewrites. */
  changing(dice: Dice, table: Table): Row;
  deletable?(row: Row, rows: Row[]): boolean;
}

/** Fields that start with `$` are stored but never shown. */
export class Table {
  rows: Row[] = [];
  private readonly dice: Dice;
  private readonly taken = new Set<number>();
  private readonly size: number;
  private first = 9000;
  private last = 9000;
  private revision = 0;

  constructor(
    private readonly shape: Shape,
    private readonly variation: Variation,
    salt = 0,
  ) {
    this.dice = new Dice((variation.seed ?? 1) * 7919 + salt);
    this.size = variation.size ?? 230;
    while (this.rows.length < this.size) this.insert(this.last + 10);
  }

  /** An instant, with digits below the second where the variation has them. */
  time(minutes: number): Time {
    const { times = 'utc' } = this.variation;
    const fractions = times === 'mixed' ? [0, 0, 250_000, 123_456] : [0, 400, 123_456, 123_789, 999_700];
    return new Time(START + minutes * MINUTE + (times === 'utc' ? 0 : this.dice.pick(fractions)));
  }

  update(row: Row): void {
    const changed = { ...row, ...this.shape.changing(this.dice, this), $revision: ++this.revision };
    const now = this.time(this.last * 20 + 200_000 + this.revision);
    this.rows = this.rows.map((old) => (old === row ? { ...changed, ...stamp(row, now) } : old));
  }

  write(): void {
    const { writes, writeRate = 1 } = this.variation;
    if (!writes || this.dice.next() >= writeRate) return;
    const kind = this.dice.pick(writes);
    const row = this.dice.pick<Row | undefined>(this.rows);
    this.rows = [...this.rows];
    if (kind === 'top') this.insert(this.first - 1, `000${this.first}`);
    if (kind === 'end') this.insert(this.last + 10, `zzz${this.last + 100_000}`);
    if (kind === 'random') this.insert(this.first + this.dice.below(this.last - this.first));
    if (kind === 'update' && row) this.update(row);
    if (
      kind === 'delete' &&
      row &&
      this.rows.length > this.size / 2 &&
      this.shape.deletable?.(row, this.rows) !== false
    ) {
      this.rows = this.rows.filter((other) => other !== row);
    }
  }

  private insert(place: number, prefix = this.dice.pick(['AB', 'ab', 'A_', 'Z', 'b.', 'm'])): void {
    if (this.taken.has(place)) return;
    this.taken.add(place);
    this.first = Math.min(this.first, place);
    this.last = Math.max(this.last, place);
    const created = this.time(Math.floor(place / 70) * 720);
    const id = BigInt(place) + (this.variation.bigIds ? 2n ** 62n : 0n);
    const slot = { id, code: `${prefix}-${place}`, created, moment: this.time(place * 7), rows: this.rows };
    const row = { ...this.shape.fixed(slot, this.dice, this), ...this.shape.changing(this.dice, this) };
    const updated = this.time(Math.floor(place / 70) * 720 + 1 + this.dice.below(40) * 720);
    const revision = ++this.revision;
    const ranks = { oldest: revision, newest: -revision, scattered: Math.imul(revision, 0x9e3779b1) };
    const extra = this.variation.extraFields ? { etag: `v${place}`, meta: { tags: ['x'], total: 1 } } : {};
    const hidden = { $revision: revision, $tie: ranks[this.variation.ties ?? 'oldest'] };
    this.rows.push({ ...row, ...stamp(row, updated), ...extra, ...hidden });
  }
}

function stamp(row: Row, time: Time): Row {
  return 'updated_at' in row ? { updated_at: time } : { $updated: time };
}
