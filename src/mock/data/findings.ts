import { ListwrightError } from '../../contract/errors.ts';
import type { Sheet } from './sheet.ts';

const SHOWN_PROBLEMS = 10;
const SHOWN_CHARACTERS = 60;

/** Gathers what is wrong with the data, so that one run reports several things to fix. */
export class Findings {
  readonly warnings = new Set<string>();
  readonly #problems: string[] = [];
  readonly #suspicions: string[] = [];
  #count = 0;

  warn(file: string, message: string): void {
    this.warnings.add(`${file}: ${message}`);
  }

  /** A warning that may explain an error, such as a misspelt column, and so is shown with one too. */
  suspect(file: string, message: string): void {
    this.warn(file, message);
    this.#suspicions.push(`Note: ${file}: ${message}`);
  }

  /** Finding a line in JSON takes a second parse, so only the problems that are shown get worded. */
  problem(describe: () => string): void {
    if (this.#count++ < SHOWN_PROBLEMS) this.#problems.push(describe());
  }

  fieldProblem(sheet: Sheet, row: number, path: readonly string[], message: string): void {
    this.problem(() => `${sheet.place(row, path)}: ${path.join('.') || 'the row'}: ${message}`);
  }

  throwIfAny(): void {
    if (this.#count === 0) return;
    const rest = this.#count > SHOWN_PROBLEMS ? [`… and ${this.#count - SHOWN_PROBLEMS} more.`] : [];
    throw this.error([...this.#problems, ...rest]);
  }

  error(lines: string[]): ListwrightError {
    return new ListwrightError([...lines, ...this.#suspicions.slice(0, SHOWN_PROBLEMS)]);
  }
}

/** A value that cannot be read as its field's type. The message follows the value. */
export class Unreadable {
  readonly message: string;

  constructor(message: string) {
    this.message = message;
  }
}

export function quote(value: unknown): string {
  const text = String(value);
  if (typeof value !== 'string') return text;
  return JSON.stringify(text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}…` : text);
}
