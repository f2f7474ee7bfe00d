import { existsSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { unique } from '../../query/collections.ts';
import { asObject, type JsonObject } from '../../query/json.ts';
import { bundledFile, bundledNames } from '../bundled.ts';
import { ListwrightError, type Problem, suggest } from '../errors.ts';
import { findUnsupported } from '../unsupported.ts';
import { type BrokenReference, removeBrokenReferences } from './broken-references.ts';
import { type Fetcher, Files, type ParsedFile } from './files.ts';
import { locate, type Origins } from './locate.ts';
import { needsBundling, straightenReferences } from './references.ts';
import { displayName, isUrl, type Note } from './source.ts';
import { convertSwagger } from './swagger.ts';

export interface LoadedDocument {
  /** Self-contained OpenAPI 3, with the overlays applied. */
  document: JsonObject;
  origins: Origins;
  warnings: string[];
  files: string[];
}

/** A document with all of its flaws, none of which has been judged yet. */
export interface Reading {
  document: JsonObject;
  origins: Origins;
  broken: BrokenReference[];
}

const MAX_LISTED = 5;

/** `source` is a bundled name, a file or a URL. */
export async function loadDocument(
  source: string,
  overlayFiles: string[] = [],
  fetcher?: Fetcher,
): Promise<LoadedDocument> {
  const { document, origins, broken } = await readDocument(source, overlayFiles, fetcher);
  const fatal = broken.filter(({ breaksList }) => breaksList);
  if (fatal.length > 0) throw new ListwrightError(summarize(fatal));
  const { notes, sources } = origins.files;
  return {
    document,
    origins,
    warnings: summarize([...notes, ...broken]),
    files: [...sources.keys()].filter(isAbsolute),
  };
}

export async function readDocument(source: string, overlayFiles: string[] = [], fetcher?: Fetcher): Promise<Reading> {
  try {
    const origins = await assemble(source, overlayFiles, new Files(fetcher));
    const broken = removeBrokenReferences(origins);
    const { bundled } = origins;
    const document = bundled.swagger ? await convertSwagger(bundled, displayName(source)) : bundled;
    origins.files.notes.push(...notesOn(findUnsupported(document), origins));
    return { document, origins, broken };
  } catch (error) {
    if (!(error instanceof RangeError && error.message.includes('call stack'))) throw error;
    throw new ListwrightError(`Cannot read ${displayName(source)}: it is nested too deeply.`);
  }
}

function notesOn(problems: Problem[], origins: Origins): Note[] {
  return problems.map(({ path, message }) => ({ place: locate(origins, path), message }));
}

function resolveSource(source: string): string {
  const names = bundledNames();
  if (names.includes(source)) return bundledFile(`${source}.yaml`);
  if (existsSync(source) || /[./\\]/.test(source)) return source;
  throw new ListwrightError(`"${source}" is neither a file nor a bundled contract. ${suggest(source, names)}`);
}

async function assemble(source: string, overlayFiles: string[], files: Files): Promise<Origins> {
  const root = await files.open(absolute(resolveSource(source)));
  const bundled = asOpenApi(root);
  const overlays: ParsedFile[] = [];
  for (const file of overlayFiles) overlays.push(asOverlay(await files.open(absolute(file))));
  straightenReferences(bundled);
  // Importing Redocly takes longer than loading most documents does.
  if (overlays.length > 0 || needsBundling(bundled)) {
    const { bundleWithOverlays } = await import('./bundle.ts');
    await bundleWithOverlays(files, root, overlays);
  }
  return { files, root: root.source, overlays, bundled };
}

function absolute(ref: string): string {
  return isUrl(ref) || ref.startsWith('file:') ? ref : resolve(ref);
}

function asOpenApi({ source, value }: ParsedFile): JsonObject {
  const document = asObject(value);
  const version = String(document.openapi).trim();
  if (/^3(\.\d|$)/.test(version)) {
    delete document.swagger;
    // YAML reads an unquoted `3.1` as a number, and `3.0` as 3.
    return Object.assign(document, { openapi: [...version.split('.'), '0', '0'].slice(0, 3).join('.') });
  }
  if (/^2(\.0)?$/.test(String(document.swagger))) return Object.assign(document, { swagger: '2.0' });
  throw new ListwrightError(`${displayName(source.ref)} is not an OpenAPI document: ${whyNotOpenApi(value)}.`);
}

function whyNotOpenApi(value: unknown): string {
  if (value === undefined) return 'it is empty';
  if (asObject(value).overlay) return 'it is an overlay, which goes after --overlay';
  return 'it has no "openapi: 3.x" or "swagger: 2.0"';
}

function asOverlay(file: ParsedFile): ParsedFile {
  if (typeof asObject(file.value).overlay === 'string') return file;
  throw new ListwrightError(`${displayName(file.source.ref)} is not an OpenAPI Overlay: it has no "overlay: 1.0.0".`);
}

function summarize(notes: Note[]): string[] {
  const lines = unique(notes.map(({ place, message }) => `${place}: ${message}`));
  if (lines.length <= MAX_LISTED) return lines;
  return [...lines.slice(0, MAX_LISTED), `and ${lines.length - MAX_LISTED} more, which listwright lint shows.`];
}
