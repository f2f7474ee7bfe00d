/** A required value that neither the user nor any row gave, and that is not the only one or the default. */
export interface Guess {
  name: string;
  value: unknown;
  /** Nothing but its schema speaks for it, so a server may rightly refuse it. */
  isMadeUp: boolean;
}

/** What the user can pass in place of these guesses. */
export function flagsFor(guesses: Guess[]): string {
  return guesses.map(({ name }) => `--param ${name}=VALUE`).join(' ');
}
