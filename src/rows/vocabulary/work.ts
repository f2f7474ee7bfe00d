import { fields, type Kind } from './kind.ts';

const SCREENS = `Checkout|Dashboard|Search|Login page|Settings page|Invoice export|File upload|Calendar|Inbox|Sign-up form|
  Audit log|Report builder|Profile editor|Order history|Admin panel|Map view|Team page|Video player|Notification list|Wizard`;

const AREAS = `api|auth|billing|build|cache|checkout|cli|dashboard|docs|email|export|gateway|import|ledger|metrics|mobile|
  notify|orders|payments|queue|reports|search|storage|sync|upload|web`;

const TOPICS = `the dashboard|search results|the order history|invoices|the audit log|reports|the inbox|the calendar|
  the team page|the admin panel|the mobile app|saved views`;

export const TAG: Kind = {
  nouns: 'tag label topic keyword',
  isNeverNumbered: true,
  names: `bug|enhancement|documentation|question|design|performance|security|urgent|backend|frontend|accessibility|
    regression|blocked|duplicate|testing|mobile|research|feedback|onboarding|cleanup

    {${AREAS}}-{bug|feature|docs|design|tests|debt|review|urgent|idea|support|ops|security|speed|beta|legacy|v2|triage|ux|infra}`,
  prose: `{Needs a closer look|Raised by a customer|Good for newcomers|Planned for this quarter|Waiting on another team|
    Affects several areas|Small and well understood|Discuss before starting}`,
  isShared: true,
};

/** The things of software teams. */
export const WORK: Kind[] = [
  TAG,
  {
    nouns: 'issue ticket bug incident case problem defect alert thread discussion',
    fields: fields({ type: 'bug|feature|question|task', resolution: 'fixed|duplicate|wont_fix' }),
    isNeverNumbered: true,
    names: `{${SCREENS}} {is slow on large accounts|crashes after a timeout|shows the wrong time zone|loses unsaved changes|
      is blank on small screens|ignores the chosen language|fails when offline|flickers while loading|shows stale data|
      cannot be used by keyboard|times out under load|breaks after signing out}
      {Add filters to|Add dark mode to|Allow sharing of|Cache|Document|Improve loading of|Paginate|Redesign|Remember the sort in|
      Show totals in|Simplify|Speed up|Support printing of|Translate|Fix spacing in|Track usage of|Warn before leaving|
      Restrict access to|Highlight changes in|Explain errors in|Keep scroll position in|Offer help in} {${TOPICS}}`,
    prose: `{Two customers asked about this last week|This came up in the latest review|Support hears about this most days|
      Noticed while testing the last release|Raised during onboarding calls}. {Screenshots are attached|
      It matters most on large accounts|There is a workaround for now|It should be a small change|We need a decision first}.`,
    states: ['open', 'closed'],
  },
  {
    nouns: 'task todo story card job pull merge commit change activity step action',
    fields: fields({ type: 'feature|chore|fix|research' }),
    isNeverNumbered: true,
    names: `{Add tests for|Clean up|Document|Fix layout of|Measure|Plan changes to|Refactor|Review|Simplify|Speed up|Translate|
      Update|Audit|Demo|Estimate work on|Gather feedback on|Monitor|Prototype|Write help for|Release} {${TOPICS}|checkout|
      sign-up|file uploads|notifications|the pricing page|user settings|the welcome email|the status page|permissions|exports|
      the help centre|webhooks|backups}`,
    prose: `{Agreed at the weekly planning|Follows on from last sprint|Needed before the next release|Asked for by support}. {
      Keep the scope small|Check with design first|Notes are in the shared folder|No migration is needed}.`,
    states: ['pending', 'in_progress', 'completed'],
  },
  {
    nouns: 'project board milestone epic campaign initiative portfolio goal roadmap plan sprint',
    fields: fields({ type: 'internal|client|research' }),
    names: `{Website|Mobile App|Billing|Checkout|Search|Onboarding|Analytics|Help Centre|Data Warehouse|Design System|
      Partner Portal|Intranet|Newsletter|Payments|Inventory|Reporting|Storefront|Training|API|Gift Card|Loyalty|Use Case|
      Field Service|Knowledge Base|Vendor Portal|Accounts|Ad Campaign|Admin Console|Affiliate|Alerting|Archive|
      Backup|Booking|Brand|Catalogue|CRM|Helpdesk|Hiring|Marketplace|Payroll|Pricing|Referral|Security|Shipping|Survey|Tax|
      Video|Voucher|Warehouse|Webinar|Wiki|Wishlist|Workspace} {Redesign|Launch|Migration|Audit|Refresh|Rollout|Pilot|Upgrade|Research|
      Cleanup|Roadmap|Beta|Expansion|Automation|Review|Localisation|Rebuild|Integration|Maintenance|Discovery}`,
    prose: `{Aims to cut support requests|Replaces the old system|Prepares us for new markets|Makes the first week easier|
      Brings three tools into one}. {Due this quarter|Reviewed every two weeks|Shared with the design team|Runs in stages}.`,
    states: ['planned', 'active', 'completed'],
    isShared: true,
  },
  {
    nouns: `repository repo package service app application module library image container cluster database bucket server
      host instance node runner pipeline workflow artifact registry namespace function queue volume deployment droplet fork`,
    fields: fields({ type: 'service|library|tool|website', language: 'TypeScript|Python|Go|Rust|Java|Ruby' }),
    isNeverNumbered: true,
    names: `{${AREAS}}-{service|client|worker|sdk|tools|proxy|server|ui|core|kit|agent|config|examples|bot|tests|engine|
      admin|schema|bridge|monitor}`,
    prose: `{Shared code|Tools|Configuration|A small service|Experiments} for {the storefront|internal teams|our mobile apps|
      the data platform|nightly jobs|partner integrations}`,
    isShared: true,
  },
  {
    nouns: 'branch ref',
    names: `main|develop|staging

      {feature|fix|chore}-{${AREAS}}-{cleanup|retry|tests|limits|logging|timeout|upgrade}`,
  },
  {
    nouns: 'release version',
    fields: fields({ type: 'minor|patch|major', tag_name: 'v{1|2|3}.{0|1|2|3}.0' }),
    names: 'v{1|2|3|4|5}.{0|1|2|3|4|5|6|7|8|9}.{0|1|2|3|4|5|6|7|8|9}',
    prose: '{Faster start-up|New export options|Better error messages}, and fixes to {search|sign-in|uploads|reports}.',
  },
  {
    nouns: 'file attachment document upload blob filename',
    fields: fields({ type: 'document|image|spreadsheet|archive' }),
    isNeverNumbered: true,
    names: `{annual-report|budget|contract|floor-plan|invoice|meeting-notes|onboarding-guide|price-list|proposal|receipt|
      roadmap|schedule|survey-results|timesheet|user-research|brand-guide|checklist|handbook|licence|warranty}-{2024|2025|2026|
      draft|final|v2|signed}.{pdf|docx|png|csv}`,
    prose:
      '{Latest copy|Scanned original|Working draft|Approved version}, {shared with the team|kept for the records}.',
  },
  {
    nouns: 'role position occupation',
    names: `Administrator|Editor|Viewer|Manager|Analyst|Engineer|Designer|Accountant

      {Senior|Junior|Lead|Regional|Associate|Principal} {Editor|Manager|Analyst|Engineer|Designer|Accountant|Recruiter|Buyer}`,
    isShared: true,
  },
];
