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

/** The flags of any command that sends requests. */
export function serverOptions(command: Command): Command {
  return command
    .option('--header <header>', "send 'Name: value' with every request (repeatable)", collect)
    .option('--param <name=value>', 'a path parameter, required query parameter or query API key (repeatable)', collect)
    .option('--rate <n>', 'the most requests a second', positiveNumber)
    .option('--timeout <ms>', 'how long to wait for one response (default: 10000)', integer(1, 3_600_000))
    .option('--ca <file>', 'also trust the PEM certificates in this file');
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
