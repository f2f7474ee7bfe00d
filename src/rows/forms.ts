import { faker } from '@faker-js/faker/locale/en';
import { MONEY } from './agreements/money.ts';
import { textExamples } from './examples.ts';
import type { Maker } from './maker.ts';
import { slugOf, textsOf } from './phrases.ts';
import { Random } from './random.ts';
import type { Cell } from './thing.ts';
import { FIRST_NAMES, STREETS } from './vocabulary/faked.ts';
import { CHOICES, TOWNS } from './vocabulary/fields.ts';

// Texts with a form of their own. Addresses and numbers come from the ranges that are set aside for examples.

type Form = (cell: Cell) => Maker<string>;

/** A large table repeats its digests and the like, which are slow to make. */
const POOL = 2000;

function pooled(write: (random: Random) => string): Form {
  return ({ random, thing }) => {
    const known: string[] = [];
    return () => {
      const at = thing.serial % POOL;
      known[at] ??= write(random);
      return known[at];
    };
  };
}

function faked(write: () => string): Form {
  return pooled((random) => {
    faker.seed(random.below(2 ** 31));
    return write();
  });
}

const ipv4 = pooled((random) => `192.0.2.${random.between(1, 254)}`);

const url: Form = (cell) => {
  const { name, thing } = cell;
  const [example] = textExamples(cell);

  const isPicture = /avatar|image|photo|picture|logo|icon|thumbnail|cover/.test(`${name} ${thing.noun}`);
  const part = name.replace(/_?(html|web|self)?_?(url|uri|href|link|website|homepage)s?$/, '');
  const ending = `${part && `/${slugOf(part)}`}${isPicture ? '.png' : ''}`;
  const start = `https://example.com/${slugOf(thing.noun)}/`;
  return () => (thing.serial === 0 ? example : undefined) ?? `${start}${thing.serial + 1}${ending}`;
};

const hostname: Form = ({ thing }) => {
  const slug = thing.names.forms((name) => slugOf(name).slice(0, 40).replace(/-$/, ''), '-');
  return () => `${slug(thing.serial)}.example.com`;
};

/** The parts of one address belong to one town. */
function town(part: keyof (typeof TOWNS)[number]): Form {
  return ({ thing, random }) => {
    const scatter = new Random(random.seed, 'towns').scatter();
    return () => TOWNS[Math.floor(scatter(thing.serial) * TOWNS.length)]?.[part] ?? '';
  };
}

const country: Form = (cell) => {
  const [example] = textExamples(cell);
  return town((example?.length ?? 0) > 3 || cell.name.endsWith('name') ? 'country' : 'code')(cell);
};

function counted({ thing }: Cell): Maker<string> {
  return () => String(thing.serial + 1);
}

const decimalQuantity = pooled((random) => `${random.between(1, 8)}.00`);
const decimalAmount = pooled((random) => `${random.between(1, 900)}.${random.pick(['00', '50', '95', '99'])}`);

const BY_FORMAT = new Map<unknown, Form>([
  ['uri', url],
  ['url', url],
  ['uri-reference', url],
  ['uri-template', url],
  ['hostname', hostname],
  ['ipv4', ipv4],
  ['ipv6', pooled((random) => `2001:db8::${random.hex(4)}`)],
  ['byte', pooled((random) => Buffer.from(random.hex(12), 'hex').toString('base64'))],
  ['time', pooled((random) => `${random.between(10, 23)}:00:00Z`)],
  ['duration', pooled((random) => `PT${random.between(1, 59)}M`)],
  ['decimal', (cell) => (MONEY.quantity.test(cell.name) ? decimalQuantity : decimalAmount)(cell)],
  ['int64', counted],
]);

/** The first that fits is used. */
const BY_NAME: [name: RegExp, form: Form][] = [
  [/(^|_)(url|uri|href|link|website|homepage|avatar|endpoint|image|photo|picture|logo|icon|thumb(nail)?|pdf)s?$/, url],
  [/(^|_)(host_?name|host|domain)$/, hostname],
  [
    /(phone|mobile|fax)(_number)?s?$/,
    pooled((random) => `+1 ${random.between(201, 989)} 555 0${random.between(100, 199)}`),
  ],
  [/^vin$/, faked(() => faker.vehicle.vin())],
  [/(^|_)plate$/, faked(() => faker.vehicle.vrm())],
  [/(^|_)iban$/, faked(() => faker.finance.iban())],
  [/(^|_)isbn(_?13)?$/, faked(() => faker.commerce.isbn())],
  [/(^|_)(bic|swift)$/, faked(() => faker.finance.bic())],
  [/(^|_)(ean|gtin|upc)$/, faked(() => faker.string.numeric(13))],
  [/(^|_)middle_?name$/, pooled((random) => random.pick(FIRST_NAMES))],
  [/(^|_)cidr(_block)?$/, pooled((random) => `192.0.2.${16 * random.below(16)}/28`)],
  [/(^|_)ip(_address)?$/, ipv4],
  [/(^|_)(city|town|locality)$|^location$/, town('city')],
  [/(^|_)(state|province|county|district)$/, town('region')],
  [/(^|_)(zip|post|postal)_?code$|(^|_)zip$/, town('postcode')],
  [/countr(y|ies)(_?(codes?|name|iso_?2))?$|markets?$|^nationality$/, country],
  [/(line|address)_?[2-4]$/, pooled((random) => `Suite ${random.between(1, 40)}`)],
  [/(address_?1?|street|line_?1)$/, pooled((random) => `${random.between(1, 240)} ${random.pick(STREETS)}`)],
  [/version$/, pooled((random) => `${random.between(1, 4)}.${random.below(12)}.${random.below(6)}`)],
  [
    /(^|_)(digest|hash|sha\d*|md5|signature|checksum|fingerprint|etag|token|secret|password)$/,
    pooled((random) => random.hex(40)),
  ],
  [/(^|_)(price|amount|(sub)?total|tax|fee|cost|balance)$/, pooled((random) => `${random.between(5, 400)}.00`)],
];

export function formatMaker(cell: Cell): Maker<string> | undefined {
  return BY_FORMAT.get(cell.schema.get('format'))?.(cell);
}

export function formMaker(cell: Cell): Maker<string> | undefined {
  const [, hash] = /^(#?)[\da-f]{6}$/i.exec(textExamples(cell)[0] ?? '') ?? [];
  if (hash !== undefined && /colou?r$/.test(cell.name)) return pooled((random) => hash + random.hex(6))(cell);
  const [, form = /_(urls|links)$/.test(cell.owner) ? url : undefined] =
    BY_NAME.find(([name]) => name.test(cell.name)) ?? [];
  return form?.(cell);
}

/** The well-known values of a field such as `currency`. */
export function usualValues({ name, owner, schema, thing }: Cell): string[] {
  const isOfCard = name === 'brand' && /payment|card/.test(`${owner} ${thing.noun}`);
  const phrases =
    thing.kind?.fields?.get(name) ?? CHOICES.find(([pattern]) => pattern.test(isOfCard ? 'card_brand' : name))?.[1];
  const values = phrases ? textsOf(phrases) : [];
  return /lower-?case/i.test(String(schema.get('description'))) ? values.map((value) => value.toLowerCase()) : values;
}
