import type { JsonObject } from '../../query/json.ts';
import { oneLine } from '../../query/text.ts';
import { ContractProblems, ListwrightError } from '../errors.ts';
import { contractFromDrafts, hasXList, inferDrafts } from '../infer/index.ts';
import { buildContract } from '../lists/contract.ts';
import type { Contract } from '../model.ts';
import { loadDocument } from './document.ts';
import type { Fetcher } from './files.ts';
import { locate } from './locate.ts';

export interface ContractSource {
  /** A bundled name, a file or a URL. */
  contract: string;
  /** OpenAPI Overlay files, applied in order. */
  overlays?: string[];
}

export async function loadContract(
  { contract: source, overlays }: ContractSource,
  fetcher?: Fetcher,
): Promise<Contract> {
  const { document, origins, warnings, files } = await loadDocument(source, overlays, fetcher);
  try {
    const contract = hasXList(document) ? buildContract(document) : infer(document);
    return { ...contract, warnings: [...warnings, ...contract.warnings].map(oneLine), files };
  } catch (error) {
    if (!(error instanceof ContractProblems)) throw error;
    throw new ListwrightError(error.problems.map(({ path, message }) => `${locate(origins, path)}: ${message}`));
  }
}

function infer(document: JsonObject): Contract {
  const contract = contractFromDrafts(document, inferDrafts(document));
  return { ...contract, warnings: [...inferenceNotes(contract), ...contract.warnings] };
}

/** What users of a document without `x-list` are told. */
export function inferenceNotes(contract: Contract): string[] {
  const found = contract.lists.length === 1 ? '1 list operation was' : `${contract.lists.length} list operations were`;
  const untyped = contract.lists.filter(({ assumed }) => assumed.has('envelope')).map(({ id }) => id);
  const notes = [`The document has no x-list, so ${found} inferred. listwright init writes the guesses down.`];
  if (untyped.length > 0) {
    const missing = `the rows or the envelope of ${untyped.join(', ')}`;
    notes.push(`The document does not describe ${missing}. listwright init --url learns them from a server.`);
  }
  return notes.map(oneLine);
}
