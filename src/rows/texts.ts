import { identifierMaker, patternMaker } from './identifiers.ts';
import { examplesOf, type Maker, type Place } from './maker.ts';
import type { Faker } from './random.ts';

type Writer = (faker: Faker) => string;

const PERSON = 'user|owner|author|person|people|member|customer|contact|artist|driver|passenger|employee|identit';

/** Matched against `owner.field`. The first that fits is used. */
const BY_NAME: [subject: RegExp, write: Writer][] = [
  [/e_?mail(_address)?$/, (f) => f.internet.exampleEmail().toLowerCase()],
  [
    /[._](url|uri|href|link|website|avatar|endpoint)$/,
    (f) => `https://example.com/${f.word.noun()}/${f.number.int(9999)}`,
  ],
  [/(first|given)_?name$/, (f) => f.person.firstName()],
  [/(last_?|family_?|sur)name$/, (f) => f.person.lastName()],
  [/(user_?name|login|handle)$/, (f) => f.internet.username().toLowerCase()],
  [/phone|mobile/, (f) => `+1 ${f.number.int({ min: 201, max: 989 })} 555 01${f.string.numeric(2)}`],
  [/\.vin$/, (f) => f.vehicle.vin()],
  [/plate$/, (f) => f.vehicle.vrm()],
  [/[._]ip(_address)?$/, (f) => `192.0.2.${f.number.int(254)}`],
  [/colou?r$/, (f) => f.vehicle.color()],
  [/city$/, (f) => f.location.city()],
  [/country(_code)?$|markets?$/, (f) => f.location.countryCode()],
  [/(address|street)$/, (f) => f.location.streetAddress()],
  [/(zip|postal)(_?code)?$/, (f) => f.location.zipCode()],
  [/currency$/, (f) => f.finance.currencyCode()],
  [/version$/, (f) => f.system.semver()],
  [/(digest|hash|sha|token|secret)$/, (f) => f.git.commitSha()],
  [/slug$/, (f) => f.helpers.slugify(f.commerce.productName()).toLowerCase()],
  [/(company|organi[sz]ation|publisher|vendor)(.name)?$/, (f) => f.company.name()],
  [/(description|summary|comment|notes?|message|body|bio|text|content)$/, (f) => f.company.catchPhrase()],
  [new RegExp(`(${PERSON})\\w*[._](display_|full_)?name$|\\.(${PERSON})$`), (f) => f.person.fullName()],
  [/(vehicle|car|truck)s?\.(name|label)$/, (f) => f.vehicle.vehicle()],
  [/(location|stop|place|site)s?\.(name|label)$/, (f) => f.location.street()],
  [/(name|title|label)$/, (f) => f.commerce.productName()],
];

const BY_FORMAT: Record<string, Writer> = {
  email: (f) => f.internet.exampleEmail().toLowerCase(),
  uri: (f) => `https://example.com/${f.string.alphanumeric(8)}`,
  url: (f) => `https://example.com/${f.string.alphanumeric(8)}`,
  hostname: (f) => `${f.internet.domainWord()}.example`,
  ipv4: (f) => `192.0.2.${f.number.int(254)}`,
  ipv6: (f) => `2001:db8::${f.number.hex(65_535)}`,
  byte: (f) => Buffer.from(f.word.noun()).toString('base64'),
  time: (f) => `${f.number.int({ min: 10, max: 23 })}:00:00Z`,
  duration: (f) => `PT${f.number.int({ min: 1, max: 59 })}M`,
  decimal: (f) => f.commerce.price(),
  int64: (f) => String(f.number.int(1_000_000)),
};

const IS_IDENTIFIER = /(^|_)(id|uid|uuid|guid|identifier|code|number|key|sku|ref)$/;
const IS_PROSE = /(name|title|label|description)$/;

export function textMaker(place: Place): Maker<string> {
  const make = unboundedMaker(place);
  const min = place.schema.number('minLength') ?? 0;
  const max = place.schema.number('maxLength');
  if (min <= 1 && max === undefined) return make;
  // A key is told apart by its end.
  return (index) => (place.isKey ? make(index).slice(-(max ?? 0)) : make(index).slice(0, max)).padEnd(min, 'x');
}

function unboundedMaker(place: Place): Maker<string> {
  const { schema, name, owner, isKey, random } = place;
  const format = String(schema.get('format'));
  const byFormat = Object.hasOwn(BY_FORMAT, format) ? BY_FORMAT[format] : undefined;
  const write = byFormat ?? BY_NAME.find(([subject]) => subject.test(`${owner}.${name}`))?.[1];
  const isIdentifier = format === 'uuid' || (IS_IDENTIFIER.test(name) && !write) || (isKey && !byFormat);
  if (isIdentifier) return identifierMaker(place);

  const pattern = schema.get('pattern');
  const fromPattern = typeof pattern === 'string' && format !== 'decimal' ? patternMaker(pattern, random) : undefined;
  if (fromPattern) return fromPattern;
  return IS_PROSE.test(name) && !byFormat ? proseMaker(place, write) : plainMaker(place, write);
}

function proseMaker(place: Place, write: Writer | undefined): Maker<string> {
  const examples = textExamples(place);
  const numbered: Writer = (faker) =>
    `${faker.helpers.arrayElement(examples)} ${faker.number.int({ min: 1, max: 60 })}`;
  const plain = examples.length > 2 && place.name !== 'description' ? numbered : (write ?? numbered);
  return place.random.pool(poolSize(place), (faker) => roughen(plain(faker), faker));
}

function plainMaker(place: Place, write: Writer | undefined): Maker<string> {
  const { isKey, random } = place;
  const examples = textExamples(place);
  if (examples.length > 2 || (examples.length > 0 && !write)) return () => random.pick(examples);
  const draw = write ? random.pool(poolSize(place), write) : random.pool(6, (faker) => faker.word.noun());
  // The index makes a key distinct. In an email address it goes before the @.
  return isKey ? (index) => draw().replace(/@|$/, `${index}$&`) : draw;
}

function textExamples({ schema }: Place): string[] {
  return examplesOf(schema).filter((example) => typeof example === 'string');
}

/** Fewer texts than rows, so that some rows tie. */
function poolSize({ count }: Place): number {
  return Math.min(Math.ceil(count * 0.8) + 1, 1500);
}

/** People type in any case, and use the characters that careless search code takes for syntax. */
function roughen(text: string, faker: Faker): string {
  const roll = faker.number.int(99);
  if (roll < 8) return text.toLowerCase();
  if (roll < 12) return text.toUpperCase();
  const quirks = [
    `${text} (50% share)`,
    text.replaceAll(' ', '_'),
    `${text}, spare`,
    `O'Neil's ${text}`,
    `${text} – Zürich`,
    `${text} A\\B`,
  ];
  return quirks[roll - 12] ?? text;
}
