const WORDS = 'Anvil anvil Bolt bracket CABLE Clamp drill Gear hinge Lamp motor Pump valve'.split(' ');
const STATUSES = ['active', 'draft', 'retired'];
const CITIES = ['Oslo', 'lima', 'Perth', 'KYOTO', 'Bern'];
const HOUR = 3_600_000;

let state = 7;

/** A seeded integer from 0 up to the limit. */
function below(limit) {
  state = (state * 48271) % 2147483647;
  return state % limit;
}

const pick = (values) => values[below(values.length)];

/** The same rows on every start, with ties, nulls, mixed case and sub-second timestamps. `ROWS` says how many. */
export const rows = Array.from({ length: Number(process.env.ROWS ?? 450) }, (_, index) => ({
  id: index + 1,
  name: `${pick(WORDS)} ${below(40)}`,
  status: pick(STATUSES),
  city: below(5) ? pick(CITIES) : null,
  qty: below(7) ? below(25) - 3 : null,
  active: below(3) > 0,
  createdAt: new Date(Date.UTC(2025, 0, 1) + below(120) * HOUR + below(4) * 251).toISOString(),
}));
