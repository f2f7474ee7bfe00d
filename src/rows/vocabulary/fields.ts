import type { Phrases } from './kind.ts';

/** Put before the noun of a kind of thing that has no vocabulary. */
export const QUALIFIERS = `{Primary|Backup|Default|Shared|Internal|Standard|Weekly|Monthly|Regional|Legacy|Trial|Priority|Main|
  Express|Annual|Daily|Global|Local|Partner|Public|Seasonal|Team|Extended|Basic}`;

export const REGIONS = `{Berlin|London|Lisbon|Toronto|Austin|Sydney|Osaka|Dublin|Madrid|Oslo|Paris|Denver|Vienna|Boston|Milan|Seoul|
  Leeds|Porto|Zurich|Chicago}`;

export const NOTES = `{Set up for the spring rollout|Requested by the operations team|Checked during the last audit|
  Carried over from the old system|Used for day-to-day work|Added after customer feedback}. {Review it each quarter|
  No changes are planned|Ask support before editing|Details are in the handbook|Approved by finance}.`;

export const STATES = ['active', 'pending', 'inactive'];

/** For a text field of which nothing is known. */
export const PLAIN_WORDS = ['standard', 'basic', 'custom', 'general', 'extended', 'other'];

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
  [/job_title$/, 'Engineer|Designer|Account Manager|Analyst|Head of Sales|Support Lead'],
  [
    /^steps(_to_reproduce)?$/,
    'Sign in, open the page and reload it.|Change a setting, then press Back.|Open it in two tabs and save both.',
  ],
  [
    /instructions$/,
    'Start from a clean setup and follow the guide.|Repeat twice and compare the results.|Work through the checklist in order.',
  ],
  [/last_?4$/, '4242|1881|0005|4444'],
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
