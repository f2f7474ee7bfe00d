import { existsSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { bundle, createConfig, type Document, type NormalizedProblem, YamlParseError } from '@redocly/openapi-core';
import { asArray, asObject, type JsonObject, parsePointer } from '../../query/json.ts';
import { bundledFile, bundledNames } from '../bundled.ts';
import { ListwrightError, messageOf, suggest } from '../errors.ts';
import { displayName, type Origins, placeIn, select } from './locate.ts';
import { Resolver } from './resolver.ts';
import { convertSwagger } from './swagger.ts';

export interface LoadedDocument {
  /** Self-contained OpenAPI 3, with the overlays applied. */
  document: JsonObject;
  origins: Origins;
  warnings: string[];
  files: string[];
}

/** `source` is a bundled name, a file or a URL. */
export async function loadDocument(source: string, overlayFiles: string[] = []): Promise<LoadedDocument> {
  const resolver = new Resolver();
  const root = await open(resolver, resolveSource(source));
  const { openapi, swagger } = asObject(root.parsed);
  if (!/^3\.\d/.test(String(openapi)) && !/^2(\.0)?$/.test(String(swagger))) {
    throw new ListwrightError(
      `${displayName(source)} is not an OpenAPI document: it has no "openapi: 3.x" or "swagger: 2.0".`,
    );
  }
  Object.assign(asObject(root.parsed), swagger ? { swagger: '2.0' } : { openapi: fullVersion(String(openapi)) });
  const overlays = await Promise.all(overlayFiles.map((file) => openOverlay(resolver, file)));
  const warnings = await bundleInPlace(resolver, root, []);
  for (const overlay of overlays) warnings.push(...(await applyOverlay(resolver, root, overlay)));
  const bundled = asObject(root.parsed);
  return {
    document: swagger ? await convertSwagger(bundled, displayName(source)) : bundled,
    origins: { resolver, root: root.source, overlays, bundled },
    warnings: [...new Set(warnings)],
    files: [...resolver.sources.keys()].filter(isAbsolute),
  };
}

/** YAML reads an unquoted `3.1` as a number. */
function fullVersion(version: string): string {
  return /^\d\.\d+$/.test(version) ? `${version}.0` : version;
}

export function resolveSource(source: string): string {
  const names = bundledNames();
  if (names.includes(source)) return bundledFile(`${source}.yaml`);
  if (/^https?:/.test(source) || existsSync(source) || /[./\\]/.test(source)) return source;
  throw new ListwrightError(`"${source}" is neither a file nor a bundled contract. ${suggest(source, names)}`);
}

async function open(resolver: Resolver, ref: string): Promise<Document> {
  try {
    return await resolver.open(ref);
  } catch (error) {
    if (!(error instanceof YamlParseError)) throw new ListwrightError(messageOf(error));
    const reason = error.message.split('\n')[0]?.replace(/ in ".*$| \(\d+:\d+\)$/, '');
    throw new ListwrightError(
      `${displayName(error.source.absoluteRef)}:${error.line}:${error.col}: not valid YAML or JSON: ${reason}`,
    );
  }
}

async function openOverlay(resolver: Resolver, file: string): Promise<Document> {
  const overlay = await open(resolver, file);
  if (typeof asObject(overlay.parsed).overlay === 'string') return overlay;
  throw new ListwrightError(`${displayName(file)} is not an OpenAPI Overlay: it has no "overlay: 1.0.0".`);
}

/** Redocly passes over a target that matches nothing, and the user would trust a contract that lacks their change. */
async function applyOverlay(resolver: Resolver, root: Document, overlay: Document): Promise<string[]> {
  const actions = [...asArray(asObject(overlay.parsed).actions).entries()];
  const missesNow = ([, action]: [number, unknown]): boolean =>
    select(asObject(root.parsed), asObject(action).target).length === 0;
  const missedBefore = actions.filter(missesNow);
  const warnings = await bundleInPlace(resolver, root, [overlay.source.absoluteRef]);
  // An action may aim at something that an earlier one adds.
  const unmatched = missedBefore.filter(missesNow).map(([index, action]) => {
    const place = placeIn(overlay.source, ['actions', String(index), 'target']);
    return `${place}: the target ${asObject(action).target} matches nothing, so this action has no effect. Targets do not follow $refs.`;
  });
  return [...warnings, ...unmatched];
}

/** A broken `$ref` may lie in a part that no list uses, so it only warns. A broken overlay stops the work. */
async function bundleInPlace(resolver: Resolver, doc: Document, overlays: string[]): Promise<string[]> {
  const config = await createConfig({});
  const { problems } = await bundle({ doc, config, overlays, externalRefResolver: resolver }).catch((error) => {
    throw new ListwrightError(`Cannot load ${displayName(doc.source.absoluteRef)}: ${messageOf(error)}`);
  });
  const fatal = problems.filter((problem) => problem.ruleId === 'overlay');
  if (fatal.length > 0) throw new ListwrightError(fatal.map(describe).join('\n'));
  return problems.map(describe);
}

function describe({ location: [place], message }: NormalizedProblem): string {
  return place ? `${placeIn(place.source, parsePointer(place.pointer ?? ''))}: ${message}` : message;
}
