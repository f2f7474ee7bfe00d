import { buildContract } from '../build/contract.ts';
import { ContractProblems, ListwrightError } from '../errors.ts';
import type { Contract } from '../model.ts';
import { loadDocument } from './document.ts';
import { locate } from './locate.ts';

export interface ContractSource {
  /** A bundled name, a file or a URL. */
  contract: string;
  /** OpenAPI Overlay files, applied in order. */
  overlays?: string[];
}

export async function loadContract({ contract: source, overlays }: ContractSource): Promise<Contract> {
  const { document, origins, warnings, files } = await loadDocument(source, overlays);
  try {
    return { ...buildContract(document), warnings, files };
  } catch (error) {
    if (!(error instanceof ContractProblems)) throw error;
    throw new ListwrightError(
      error.problems.map(({ path, message }) => `${locate(origins, path)}: ${message}`).join('\n'),
    );
  }
}
