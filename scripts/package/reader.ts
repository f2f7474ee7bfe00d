import assert from 'node:assert/strict';
import { parse } from 'yaml';
import { exemptionFor } from './exemptions.ts';
import { commandsOf, type Fence } from './fences.ts';
import { writeFiles } from './project.ts';
import { run, type Server, serve, serveOnFreePort } from './shell.ts';

interface Workflow {
  jobs: Record<string, { steps: { run?: string }[] }>;
}

const CONTRACT = /\b(trakrf|iobee|basip|routal|fleetio(-legacy)?|openapi\.yaml)\b/;
const ADDRESS = /https?:\/\/[\w.:-]+/g;

/** Does what one page says, against a mock of the contract that the page named last. */
export class Reader {
  private contract = 'trakrf';
  /** The mock that the current fence started itself. */
  private ownMock: Server | undefined;
  /** Rows, overlays and handlers mean nothing without a contract, so they wait for a command of the page that names them. */
  private unread: string[] = [];

  constructor(
    private readonly folder: string,
    private readonly mockOf: (contract: string) => Promise<Server>,
  ) {}

  async follow(fences: Fence[]): Promise<void> {
    // Rows may be shown after the command that reads them.
    for (const { language, file, text } of fences) {
      if (language === 'csv' && file) this.writeForLater(file, text);
    }
    for (const [index, fence] of fences.entries()) {
      this.contract = contractOf(fence.text) ?? this.contract;
      await this.tryFence(fence, index);
      await this.stopOwnMock();
    }
    assert.deepEqual(this.unread, [], 'No command on the page reads these files.');
  }

  private async tryFence(fence: Fence, index: number): Promise<void> {
    const { language, file, text } = fence;
    if (language === 'sh') return this.tryCommands(commandsOf(fence));
    if (language === 'ts') return this.tryCode(file ?? `src/sample-${index}.ts`, text);
    if (language === 'js' && file) return this.writeForLater(file, text);
    if (language === 'yaml' && file) return this.tryYaml(file, text);
    if (language === 'yaml' && /^jobs:/m.test(text)) return this.tryWorkflow(parse(text));
    if (language !== 'csv' || !file) leaveOut(language, text);
  }

  private async tryCommands(commands: string[]): Promise<void> {
    for (const command of commands) {
      this.unread = this.unread.filter((file) => !command.includes(file));
      if (/^(npx )?listwright mock (?!.*--list-faults)/.test(command)) await this.tryMock(command);
      else if (command === 'npx vite') await this.tryDevServer();
      else if (/^(npx )?listwright /.test(command)) await this.run(command);
      else if (command.startsWith('curl ')) await this.run(`${command} --fail`);
      else leaveOut('sh', command);
    }
  }

  private async tryMock(command: string): Promise<void> {
    await this.stopOwnMock();
    // Stopping npx would leave the mock running.
    this.ownMock = await serve(this.folder, `${command.replace(/^npx /, '')} --port 0`);
    await this.run('curl --fail "$API_URL/__mock/docs"');
  }

  /** It has the mock inside it, by the config that the page has shown. */
  private async tryDevServer(): Promise<void> {
    await this.stopOwnMock();
    this.ownMock = await serveOnFreePort(this.folder, 'vite --host 127.0.0.1 --port "$PORT"', { NO_COLOR: '1' });
  }

  private async tryCode(file: string, text: string): Promise<void> {
    writeFiles(this.folder, { [file]: await this.aimAtMock(text) });
    await this.run(file.endsWith('.test.ts') ? `vitest run ${file}` : `tsx ${file}`);
  }

  private async tryYaml(file: string, text: string): Promise<void> {
    if (/^overlay:/m.test(text)) return this.writeForLater(file, text);
    writeFiles(this.folder, { [file]: text });
    // One operation is enough to show that a config file is read, and its `rate` makes the rest slow.
    if (file === 'listwright.yaml') {
      return this.run(`listwright check --quick${this.contract === 'trakrf' ? ' --operation listAssets' : ''}`);
    }
    // Lint would also ask for a summary and servers, which a sample leaves out.
    await this.tryMock(`listwright mock ${file}`);
    await this.run(`listwright check ${file} --url "$API_URL"`);
  }

  private tryWorkflow({ jobs }: Workflow): Promise<void> {
    const lines = Object.values(jobs).flatMap(({ steps }) => steps.map((step) => step.run?.trim() ?? ''));
    const commands = lines.filter((line) => line.includes('listwright '));
    assert.ok(commands.length > 0, 'The workflow does not run listwright.');
    return this.tryCommands(commands);
  }

  private writeForLater(file: string, text: string): void {
    writeFiles(this.folder, { [file]: text });
    this.unread.push(file);
  }

  private async run(command: string): Promise<void> {
    const variables = { API_URL: await this.mockUrl(), API_KEY: 'any-key', GITHUB_STEP_SUMMARY: 'summary.md' };
    await run(this.folder, await this.aimAtMock(command), variables);
  }

  /** Whatever address a page shows, something else may be listening there. */
  private async aimAtMock(text: string): Promise<string> {
    return text.replace(ADDRESS, await this.mockUrl());
  }

  private async mockUrl(): Promise<string> {
    return (this.ownMock ?? (await this.mockOf(this.contract))).url;
  }

  private async stopOwnMock(): Promise<void> {
    await this.ownMock?.stop();
    this.ownMock = undefined;
  }
}

/** A list's own URL, in the place of a contract, is one of the reader's API. */
function contractOf(text: string): string | undefined {
  return /listwright (check|init) '?http/.test(text) ? 'openapi.yaml' : CONTRACT.exec(text)?.[0];
}

function leaveOut(language: string, text: string): void {
  const reason = exemptionFor(language, text);
  assert.ok(reason, `This is neither run nor compiled. Make it so, or add it to exemptions.ts:\n${text}`);
  console.log(`- ${text.split('\n')[0]?.slice(0, 60)}: ${reason}`);
}
