import { type Command, InvalidArgumentError } from 'commander';
import { ListwrightError } from '../contract/errors.ts';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function integer(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(
      `Use a whole number ${max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`}.`,
    );
  };
}

export function percentage(text: string): number {
  const value = /^\d+(\.\d+)?%?$/.test(text) ? Number.parseFloat(text) : Number.NaN;
  if (value <= 100) return value;
  throw new InvalidArgumentError('Use a number from 0 to 100.');
}

function positiveNumber(text: string): number {
  if (Number(text) > 0) return Number(text);
  throw new InvalidArgumentError('Use a number above 0.');
}

/** A command that takes a contract and overlays. */
export function contractCommand(program: Command, name: string, argument = '<contract>'): Command {
  return program
    .command(name)
    .argument(argument, 'an OpenAPI file or URL, or the name of a bundled contract')
    .option('--overlay <file>', 'apply an OpenAPI Overlay (repeatable)', collect);
}

/** Commander would only count the arguments. */
function assertOneArgument({ args: [, ...extra] }: Command): void {
  if (extra.length === 0) return;
  // The text is not repeated, since it may be the secret half of an unquoted header.
  const hint = extra.some((each) => /^(https?:\/\/|localhost\b|[\w.-]+:\d+)/i.test(each))
    ? 'Did you mean --url before the address?'
    : 'Put quotes around a value that has spaces.';
  throw new ListwrightError(`There are too many arguments: only the contract goes without a flag. ${hint}`);
}

/** The flags of any command that sends requests. */
export function serverOptions(command: Command): Command {
  return command
    .allowExcessArguments()
    .hook('preAction', assertOneArgument)
    .option('-H, --header <header>', "send 'Name: value' with every request (repeatable)", collect)
    .option('--param <name=value>', 'a path parameter, required query parameter or query API key (repeatable)', collect)
    .option('--rate <n>', 'the most requests a second', positiveNumber)
    .option('--timeout <ms>', 'how long to wait for one response (default: 10000)', integer(1, 3_600_000))
    .option('--ca <file>', 'also trust the PEM certificates in this file')
    .option('--basic <user:password>', 'log in with HTTP Basic')
    .option('--oauth-client <id:secret>', 'log in with OAuth2 client credentials, or name the client of --oauth-user')
    .option('--oauth-user <user:password>', 'log in with the OAuth2 password grant')
    .option('--oauth-scope <scopes>', 'the scopes to ask for (default: those that the lists require)')
    .option('--token-url <url>', "where OAuth2 tokens come from (default: the document's, if on the server's origin)")
    .option('--token-command <command>', 'a shell command that prints a token; it runs again after a 401')
    .option('--cert <file>', 'present this PEM client certificate')
    .option('--key <file>', 'the PEM private key of --cert')
    .option('--passphrase <text>', 'the passphrase of --key');
}

export function parseHeaders(lines: string[] = []): Record<string, string> {
  return parsePairs(lines, ':', "--header is written 'Name: value'");
}

export function parseParams(pairs: string[] = []): Record<string, string> {
  return parsePairs(pairs, '=', '--param is written name=value');
}

function parsePairs(texts: string[], separator: string, usage: string): Record<string, string> {
  const entries = texts.map((text, index) => {
    const at = text.indexOf(separator);
    // The text is not repeated, since it may be a secret.
    if (at < 1) throw new ListwrightError(`${usage}, but number ${index + 1} has no name and "${separator}".`);
    return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  });
  return Object.fromEntries(entries);
}
