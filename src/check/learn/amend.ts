import type { Draft } from '../../contract/model.ts';
import type { Assumption } from '../../contract/x-list.ts';
import { unique } from '../../query/collections.ts';
import { withIn } from '../../query/json.ts';

/** Changes a setting of the draft, and records what the server did to justify it. */
export function amend(draft: Draft, path: string[], value: unknown, observation?: string): void {
  draft.settings = withIn(draft.settings, path, value) as Draft['settings'];
  if (observation) draft.observations.push(observation);
}

export function assume(draft: Draft, assumption: Assumption): void {
  amend(draft, ['assumed'], unique([...(draft.settings.assumed ?? []), assumption]));
}

export function stopAssuming(draft: Draft, ...settled: Assumption[]): void {
  amend(
    draft,
    ['assumed'],
    draft.settings.assumed?.filter((each) => !settled.includes(each)),
  );
}
