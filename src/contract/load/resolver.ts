import { BaseResolver, type Document, Source as RedoclySource, ResolveError } from '@redocly/openapi-core';
import { messageOf } from '../errors.ts';
import type { Files, ParsedFile } from './files.ts';
import { isInData } from './references.ts';
import { displayName, isUrl, withoutSecrets } from './source.ts';
import { walk } from './walk.ts';

/** Gives Redocly the files of a document, as `Files` reads them. */
export class Resolver extends BaseResolver {
  readonly #files: Files;
  /** URLs in examples, which are data and are never fetched. */
  readonly #exampleUrls = new Set<string>();
  #givenUp = new Set<string>();

  constructor(files: Files) {
    super();
    this.#files = files;
  }

  /** Takes in a file that has been read already. */
  adopt({ source, value }: ParsedFile): Document {
    const document = { source: new RedoclySource(source.ref, source.text), parsed: value };
    this.cache.set(source.ref, Promise.resolve(document));
    walk(value, ({ $ref, externalValue }, path) => {
      for (const url of [externalValue, typeof $ref === 'string' && isInData(path) && $ref]) {
        if (typeof url === 'string' && isUrl(url)) this.#exampleUrls.add(url.replace(/#.*/, ''));
      }
    });
    return document;
  }

  /** Bundling moves a failed `$ref` into the root, where one from a remote file could name a local file. */
  giveUpOnFailures(): void {
    this.#givenUp = new Set(this.#files.failures.keys());
  }

  override async resolveDocument<T>(base: string | null, ref: string): Promise<Document<T> | ResolveError> {
    if (this.#givenUp.has(ref) || this.#exampleUrls.has(ref)) throw new ResolveError(new Error('It is not read.'));
    try {
      return await super.resolveDocument<T>(base, ref);
    } catch (error) {
      this.#files.failures.set(ref, withoutSecrets(messageOf(error)));
      throw new ResolveError(new Error(messageOf(error)));
    }
  }

  override async loadExternalRef(ref: string): Promise<RedoclySource> {
    return new RedoclySource(ref, (await this.#files.read(ref)).text);
  }

  override parseDocument({ absoluteRef: ref, body: text }: RedoclySource): Document {
    const source = this.#files.sources.get(ref) ?? { ref, text };
    const isProse = /\.(md|markdown|txt|html?|xml|csv)$/i.test(displayName(ref));
    const value = isProse ? text : this.#files.parse(source);
    walk(value, (node, path) => this.#files.homes.set(node, { source, path: [...path] }));
    return this.adopt({ source, value });
  }
}
