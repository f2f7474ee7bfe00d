import type { Draft } from '../../contract/model.ts';
import { withIn } from '../../query/json.ts';

/** Changes a setting of the draft, and records what the server did to justify it. */
export function amend(draft: Draft, path: string[], value: unknown, observation: string): void {
  draft.settings = withIn(draft.settings, path, value) as Draft['settings'];
  draft.observations.push(observation);
}
