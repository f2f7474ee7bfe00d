import { bundle, createConfig, type Document, type NormalizedProblem } from '@redocly/openapi-core';
import { asArray, asObject, parsePointer } from '../../query/json.ts';
import { ListwrightError, messageOf } from '../errors.ts';
import type { Files, ParsedFile } from './files.ts';
import { select } from './locate.ts';
import { placeIn } from './outline.ts';
import { Resolver } from './resolver.ts';
import { displayName, type Note, withoutSecrets } from './source.ts';

/** Pulls the referenced files into `root` and applies the overlays, in place. */
export async function bundleWithOverlays(files: Files, root: ParsedFile, overlays: ParsedFile[]): Promise<void> {
  const resolver = new Resolver(files);
  const document = resolver.adopt(root);
  await bundleInPlace(resolver, document);
  for (const overlay of overlays) files.notes.push(...(await applyOverlay(resolver, document, overlay)));
}

/** Redocly passes over a target that matches nothing, and the user would trust a contract that lacks their change. */
async function applyOverlay(resolver: Resolver, root: Document, overlay: ParsedFile): Promise<Note[]> {
  const actions = [...asArray(asObject(overlay.value).actions).entries()];
  const missesNow = ([, action]: [number, unknown]): boolean =>
    select(asObject(root.parsed), asObject(action).target).length === 0;
  const missedBefore = actions.filter(missesNow);
  const problems = await bundleInPlace(resolver, root, [resolver.adopt(overlay).source.absoluteRef]);
  const mistakes = problems
    .filter(({ ruleId }) => ruleId === 'overlay')
    .map(({ location, message }) => `${placeIn(overlay.source, parsePointer(location[0]?.pointer ?? ''))}: ${message}`);
  if (mistakes.length > 0) throw new ListwrightError(mistakes.join('\n'));
  // An action may aim at something that an earlier one adds.
  return missedBefore.filter(missesNow).map(([index, action]) => ({
    place: placeIn(overlay.source, ['actions', String(index), 'target']),
    message:
      `the target ${asObject(action).target} matches nothing, so this action has no effect. ` +
      'Targets do not follow $refs.',
  }));
}

async function bundleInPlace(resolver: Resolver, doc: Document, overlays: string[] = []): Promise<NormalizedProblem[]> {
  const config = await createConfig({});
  const { problems } = await bundle({ doc, config, overlays, externalRefResolver: resolver }).catch((error) => {
    throw new ListwrightError(
      `Cannot load ${displayName(doc.source.absoluteRef)}: ${withoutSecrets(messageOf(error))}`,
    );
  });
  resolver.giveUpOnFailures();
  return problems;
}
