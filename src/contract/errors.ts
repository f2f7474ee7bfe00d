import { closest, distance } from 'fastest-levenshtein';
import { asArray } from '../query/json.ts';
import { oneLine } from '../query/text.ts';

/** Listwright could not run: the message names the cause and the place, and is meant for the user as it is. */
export class ListwrightError extends Error {
  override name = 'ListwrightError';
  readonly lines: string[];

  /** Only a list makes several lines. A line break inside a name from a document or a server is spelt out. */
  constructor(message: string | string[]) {
    const lines = asArray(message).map(oneLine);
    super(lines.join('\n'));
    this.lines = lines;
  }
}

/** Something wrong at one node of a document. The loader turns the path into a file and line. */
export interface Problem {
  path: string[];
  message: string;
}

export class ContractProblems extends ListwrightError {
  readonly problems: Problem[];

  constructor(problems: Problem[]) {
    super(problems.map(({ path, message }) => `${path.join(' > ')}: ${message}`));
    this.problems = problems;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The likely fix for a name that is not among the known ones. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return 'There are none.';
  const nearest = closest(name, known);
  const isTypo = distance(name.toLowerCase(), nearest.toLowerCase()) <= Math.max(2, name.length / 3);
  if (isTypo) return `Did you mean "${nearest}"?`;
  return `Use one of: ${known.slice(0, 20).join(', ')}${known.length > 20 ? ', …' : '.'}`;
}
