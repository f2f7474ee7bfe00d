import { bundle, createConfig, type Document, type NormalizedProblem } from '@redocly/openapi-core';
import { asArray, asObject, type JsonObject, parsePointer } from '../../query/json.ts';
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

/**
 * Redocly passes over a target that matches nothing, and the user would trust a contract that lacks their change.
 * So each target is tried on the document as the actions before it left it, with as few passes as that allows.
 */
async function applyOverlay(resolver: Resolver, root: Document, overlay: ParsedFile): Promise<Note[]> {
  const actions = asArray(asObject(overlay.value).actions).map(asObject);
  const matches = ({ target }: JsonObject): boolean =>
    target === undefined || select(asObject(root.parsed), target).length > 0;
  const notes: Note[] = [];
  let applied = 0;
  for (const [index, action] of actions.entries()) {
    const isAfterRemoval = actions.slice(applied, index).some(({ remove }) => remove);
    if (!isAfterRemoval && matches(action)) continue;
    if (applied < index) await applyActions(resolver, root, overlay, [applied, index]);
    applied = index;
    if (matches(action)) continue;
    notes.push({
      place: placeIn(overlay.source, ['actions', String(index), 'target']),
      message: `the target ${action.target} matches nothing, so this action has no effect. Targets do not follow $refs.`,
    });
  }
  await applyActions(resolver, root, overlay, [applied, actions.length]);
  return notes;
}

async function applyActions(
  resolver: Resolver,
  root: Document,
  { source, value }: ParsedFile,
  [from, to]: [number, number],
): Promise<void> {
  const { actions } = asObject(value);
  // Idle actions stand in for the earlier ones, so that a mistake is reported under its own index.
  const due = Array.isArray(actions) ? actions.slice(0, to).fill({ target: '$' }, 0, from) : actions;
  const part = resolver.adopt({ source, value: { ...asObject(value), actions: due } });
  const mistakes = (await bundleInPlace(resolver, root, [part.source.absoluteRef]))
    .filter(({ ruleId }) => ruleId === 'overlay')
    .map(({ location, message }) => `${placeIn(source, parsePointer(location[0]?.pointer ?? ''))}: ${message}`);
  if (mistakes.length > 0) throw new ListwrightError(mistakes);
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
