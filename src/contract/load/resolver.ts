import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { BaseResolver, type Document, ResolveError, Source } from '@redocly/openapi-core';
import { ListwrightError, messageOf } from '../errors.ts';

/** Reads each file of a document for Redocly. */
export class Resolver extends BaseResolver {
  /** The text of everything read, by absolute path or URL. */
  readonly sources = new Map<string, Source>();

  override async loadExternalRef(ref: string): Promise<Source> {
    try {
      const path = ref.startsWith('file:') ? fileURLToPath(ref) : ref;
      const source = /^https?:/.test(ref)
        ? await super.loadExternalRef(ref)
        : new Source(ref, await readFile(path, 'utf8'));
      this.sources.set(ref, source);
      return source;
    } catch (error) {
      throw new ResolveError(new ListwrightError(`Cannot read ${ref}: ${messageOf(error)}`));
    }
  }

  async open(ref: string): Promise<Document> {
    const document = await this.resolveDocument(null, ref, true);
    if (document instanceof Error) throw document;
    return document;
  }
}
