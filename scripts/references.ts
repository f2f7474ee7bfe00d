// The reference pages that follow from the code.
import { rules } from '../src/check/rules/index.ts';
import { createProgram } from '../src/cli/program.ts';
import { faults } from '../src/mock/faults/index.ts';

const NOTICE = '<!-- Written by `npm run generate`. Change the source, not this page. -->';

function cell(text: string): string {
  const escapeProse = (part: string): string => (part.startsWith('`') ? part : part.replace(/[\\_*<[]/g, '\\$&'));
  return text
    .split(/(`[^`]*`)/)
    .map(escapeProse)
    .join('')
    .replaceAll('|', '\\|');
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows.map((row) => row.map(cell))]
    .map((row) => `| ${row.join(' | ')} |`)
    .join('\n');
}

function rulesPage(): string {
  const rows = rules.map(({ id, promise, when, owed }) => [`\`${id}\``, promise, when, owed ? 'yes' : '']);
  return `# Rules

${NOTICE}

A rule applies to an operation only if the contract promises what it checks. On each such operation it is passed,
failed, or skipped with the reason. Rules marked "any list" also run on an [inferred contract](your-own-api.md).
Leave one out with \`--skip RULE\`. [Checking a server](checking.md) explains how probes are chosen and judged.

${table(['rule', 'promise', 'applies with', 'any list'], rows)}
`;
}

function faultsPage(): string {
  const rows = faults.map(({ name, description, rule }) => [`\`${name}\``, description, `\`${rule}\``]);
  return `# Faults

${NOTICE}

\`listwright mock CONTRACT --fault NAME\` switches on one of these ${faults.length} bugs, in every operation where it can occur.
\`--list-faults\` shows those that can occur in a contract. The tests show each one failing the rule beside it, on
every convention where it can occur, and no other rule unless it breaks several parameters at once.

${table(['fault', 'what the server does', 'caught by'], rows)}
`;
}

function cliPage(): string {
  const program = createProgram();
  const sections = program.commands.map((command) => {
    const flags = command.options.map((option) => [
      `\`${option.flags}\``,
      command.createHelp().optionDescription(option),
    ]);
    const summary = command.description().replace(/^./, (first) => first.toUpperCase());
    const usage = `\`listwright ${command.name()} ${command.usage()}\``;
    return [`## ${command.name()}`, usage, `${summary}.`, table(['flag', 'meaning'], flags)].join('\n\n');
  });
  return `# Command line

${NOTICE}

A contract is the name of a [bundled convention](conventions.md), a file or a URL.

| exit code | meaning |
| --- | --- |
| 0 | success: the server conforms, the folder is up to date, the document has no errors |
| 1 | \`check\`, \`generate --check\` or \`lint\` found something |
| 2 | the command could not run |

\`NO_COLOR\` and \`FORCE_COLOR\` are honoured. \`LISTWRIGHT_DEBUG=1\` adds a stack trace to errors.

${sections.join('\n\n')}
`;
}

export function referencePages(): Record<string, string> {
  return { 'docs/rules.md': rulesPage(), 'docs/faults.md': faultsPage(), 'docs/cli.md': cliPage() };
}
