import type { Phrases } from './kind.ts';

/** Put before the noun of a kind of thing that has no vocabulary. */
export const QUALIFIERS = `{Primary|Backup|Default|Shared|Internal|Standard|Weekly|Monthly|Regional|Legacy|Trial|Priority|Main|
  Express|Annual|Daily|Global|Local|Partner|Public|Seasonal|Team|Extended|Basic}`;

export const REGIONS = `{Berlin|London|Lisbon|Toronto|Austin|Sydney|Osaka|Dublin|Madrid|Oslo|Paris|Denver|Vienna|Boston|Milan|Seoul|
  Leeds|Porto|Zurich|Chicago}`;

export const NOTES = `{Set up for the spring rollout|Requested by the operations team|Checked during the last audit|
  Carried over from the old system|Used for day-to-day work|Added after customer feedback}. {Review it each quarter|
  No changes are planned|Ask support before editing|Details are in the handbook|Approved by finance}.`;

export const JOB_TITLES = 'Engineer|Designer|Account Manager|Analyst|Head of Sales|Support Lead';

export const STATES = ['active', 'pending', 'inactive'];

/** Fields that hold one of a few well-known values, by the end of their name. The commonest value comes first. */
export const CHOICES: [name: RegExp, values: Phrases][] = [
  [/currency(_code)?$/, 'USD|EUR|GBP|CAD|AUD'],
  [/locales?$/, 'en-US|en-GB|de-DE|fr-FR|es-ES|ja-JP'],
  [/(language|lang)s?(_code)?$/, 'en|de|fr|es|pt|ja'],
  [/time_?zone$|^tz$/, 'America/New_York|Europe/London|Europe/Berlin|Asia/Tokyo|Australia/Sydney'],
  [/(mime|content|media)_?type$/, 'application/pdf|image/png|text/csv|image/jpeg|text/plain'],
  [/colou?r$/, 'Blue|Black|White|Green|Red|Silver|Yellow|Orange'],
  [/(priority|severity)$/, 'medium|low|high|critical'],
  [/visibility$/, 'public|private|internal'],
  [/(^|_)roles?$/, 'member|admin|editor|viewer'],
  [/(permission|scope)s?$/, 'read|write|admin'],
  [/(^|_)(plan|tier)$/, 'free|starter|pro|enterprise'],
  [/(environment|stage)$/, 'production|staging|development'],
  [/payment_method$/, 'card|bank_transfer|cash'],
  [/(platform|^os)$/, 'linux|macos|windows|ios|android'],
  [/(^|_)(source|channel)$/, 'web|mobile|api|email|import'],
  [/(^|_)size$/, 'M|L|S|XL'],
  [/(^|_)unit(_label)?$/, 'each|kg|box|litre'],
  [/user_agent$/, 'Mozilla/5.0 (X11; Linux x86_64)|Mozilla/5.0 (Macintosh)|Mozilla/5.0 (Windows NT 10.0)'],
  [/gender$/, 'female|male|other'],
  [/genres?$/, 'drama|folk|comedy|jazz|mystery|pop'],
  [/cuisine$/, 'Italian|Indian|Mexican|Japanese|Greek|Thai'],
  [/difficulty$/, 'easy|medium|hard'],
  [/(default|base|target)_branch$/, 'main|master|develop'],
  [/(action|operation)$/, 'create|update|delete'],
  [/reason$/, 'Requested by the customer|No longer needed|Duplicate|Entered by mistake'],
  [/job_title$/, JOB_TITLES],
  [
    /^steps(_to_reproduce)?$/,
    'Sign in, open the page and reload it.|Change a setting, then press Back.|Open it in two tabs and save both.',
  ],
  [
    /instructions$/,
    'Start from a clean setup and follow the guide.|Repeat twice and compare the results.|Work through the checklist in order.',
  ],
  [
    /(^|_)(errors?|(error|failure)_(message|description))$/,
    'The request timed out|Permission denied|The limit was reached',
  ],
  [/last_?4$/, '4242|1881|0005|4444'],
  [/card_(brand|type|network)$/, 'visa|mastercard|amex'],
];

/** As `CHOICES`, for names too vague to be believed before a default, a description or the name of a kind. */
export const LAST_CHOICES: [name: RegExp, values: Phrases][] = [
  [/(^|_)(entity|object|resource|target|owner|subject|parent)_type$/, 'user|team|project|document'],
  [/(^|_)(data|value|field)_?type$/, 'string|number|boolean|date'],
  [/(^|_)(phone|address|email|contact)_type$/, 'work|home|other'],
  [/(^|_)((sub)?types?|kind)$/, 'internal|external|managed|shared'],
  [/(^|_)(status|phase)$/, STATES.join('|')],
  [/(^|_)(result|outcome)$/, 'success|failure|skipped'],
  [/(^|_)(http|request)_methods?$|^verb$/, 'GET|POST|PUT|DELETE'],
  [/(^|_)(mode|methods?|strategy)$/, 'automatic|manual|scheduled'],
  [/(^|_)log_level$/, 'info|warning|error|debug'],
  [/(^|_)level$/, 'medium|low|high'],
  [/(^|_)(regions?|zone|area)$/, 'eu-west|us-east|us-west|ap-south'],
  [/(^|_)(format|extension|ext)$/, 'pdf|csv|json|png'],
  [/(^|_)(frequency|interval|period|recurrence|cycle)$/, 'monthly|weekly|daily|yearly'],
  [/(^|_)duration$/, 'PT30M|PT1H|PT15M|PT2H'],
  [/(^|_)(cron|schedule)$/, '0 6 * * *|0 * * * *|30 2 * * 1'],
  [/(^|_)(provider|issuer)$/, 'Alder Systems|Beacon Labs|Kestrel Group|Meridian Partners'],
  [/(^|_)(industry|sector)$/, 'Retail|Software|Healthcare|Education|Logistics|Finance'],
  [/(^|_)(salutation|civility|honorific)$/, 'Dr|Mx|Prof'],
  [/^sex$/, 'female|male'],
  [/(^|_)licen[cs]e$/, 'MIT|Apache-2.0|BSD-3-Clause|GPL-3.0'],
  [/(^|_)(arch|architecture)$/, 'amd64|arm64'],
  [/(^|_)(protocol|scheme)$/, 'https|http|tcp'],
  [/(^|_)port$/, '443|80|8080|5432'],
  [/(^|_)algorithm$/, 'SHA-256|SHA-512'],
  [/(^|_)(encoding|charset)$/, 'utf-8|utf-16'],
  [/(^|_)direction$/, 'inbound|outbound'],
  [/(^|_)operator$/, 'equals|contains|starts_with'],
  [/(^|_)(theme|style)$/, 'light|dark|system'],
  [/(^|_)(access|sharing|privacy)$/, 'private|public|restricted'],
  [/(^|_)(units|measure)$/, 'kg|m|hours|items'],
  [/(^|_)patterns?$/, '*.pdf|release-*|reports/**'],
];

const SPECIES = /^(species|(animal_|pet_)?type|kind)$/;

/** Fields whose values depend on another's, by the value of that other. */
export const DEPENDENTS: { field: RegExp; on: RegExp; values: Record<string, Phrases> }[] = [
  {
    field: /^breed$/,
    on: SPECIES,
    values: {
      dog: 'Labrador|Beagle|Border Collie|Poodle|Dachshund',
      cat: 'Domestic Shorthair|Maine Coon|Siamese|Ragdoll',
      rabbit: 'Holland Lop|Rex|Lionhead',
      bird: 'Budgerigar|Cockatiel|Canary',
      horse: 'Arabian|Shire|Connemara',
      reptile: 'Leopard Gecko|Corn Snake|Bearded Dragon',
      fish: 'Goldfish|Guppy|Betta',
    },
  },
  {
    field: /^weight(_kg)?$/,
    on: SPECIES,
    values: {
      dog: '{8|12|19|24|31}{.0|.4|.7}',
      cat: '{3|4|5}{.0|.3|.8}',
      rabbit: '{1|2}{.0|.4|.8}',
      bird: '0.{04|09|3}',
    },
  },
  {
    field: /^model$/,
    on: /^make$/,
    values: { ford: 'Transit|Ranger', toyota: 'Hilux|Proace', volvo: 'FH16|FL', renault: 'Master|Kangoo' },
  },
];

export const TOWNS = [
  { city: 'Austin', region: 'TX', postcode: '78701', code: 'US', country: 'United States' },
  { city: 'Berlin', region: 'Berlin', postcode: '10115', code: 'DE', country: 'Germany' },
  { city: 'Chicago', region: 'IL', postcode: '60601', code: 'US', country: 'United States' },
  { city: 'Dublin', region: 'Leinster', postcode: 'D02 X285', code: 'IE', country: 'Ireland' },
  { city: 'Leeds', region: 'West Yorkshire', postcode: 'LS1 4AP', code: 'GB', country: 'United Kingdom' },
  { city: 'Lisbon', region: 'Lisboa', postcode: '1100-148', code: 'PT', country: 'Portugal' },
  { city: 'Lyon', region: 'Rhône', postcode: '69001', code: 'FR', country: 'France' },
  { city: 'Madrid', region: 'Madrid', postcode: '28013', code: 'ES', country: 'Spain' },
  { city: 'Osaka', region: 'Osaka', postcode: '530-0001', code: 'JP', country: 'Japan' },
  { city: 'Portland', region: 'OR', postcode: '97205', code: 'US', country: 'United States' },
  { city: 'Sydney', region: 'NSW', postcode: '2000', code: 'AU', country: 'Australia' },
  { city: 'Toronto', region: 'ON', postcode: 'M5H 2N2', code: 'CA', country: 'Canada' },
];
