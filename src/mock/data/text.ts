import { readFile } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { ListwrightError } from '../../contract/errors.ts';
import { NotUnicode, readText } from '../../contract/load/text.ts';
import type { Findings } from './findings.ts';

const USUAL_CODE_PAGE = 'windows-1252';
const BYTE_ORDER_MARK = /^(efbbbf|fffe|feff)/;

export function checkEncoding(encoding: string | undefined): void {
  if (encoding === undefined || iconv.encodingExists(encoding)) return;
  throw new ListwrightError(`--encoding ${encoding} is not known. Use a name such as windows-1250 or shift_jis.`);
}

/** `encoding` is only for files that are not Unicode, so that a folder may hold both kinds. */
export async function readDataText(file: string, encoding: string | undefined, findings: Findings): Promise<string> {
  const text = await readText(file).catch((error: unknown) => {
    if (error instanceof NotUnicode) return readCodePage(file, encoding, error, findings);
    throw error;
  });
  if (text.includes('\0'))
    throw new ListwrightError(`${file} is not a text file in UTF-8 or UTF-16. Save it as UTF-8.`);
  // DOS programs end a file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Uses iconv-lite because Node 20's `TextDecoder` reads windows-1252 as Latin-1, and so loses `€` and `’`. */
async function readCodePage(
  file: string,
  encoding: string | undefined,
  cause: NotUnicode,
  findings: Findings,
): Promise<string> {
  const bytes = await readFile(file);
  if (BYTE_ORDER_MARK.test(bytes.toString('hex', 0, 3))) throw cause;
  const label = encoding ?? USUAL_CODE_PAGE;
  const text = iconv.decode(bytes, label).replace(/\r\n?/g, '\n');
  const flaw = text.indexOf('\uFFFD');
  if (flaw >= 0) {
    const line = text.slice(0, flaw).split('\n').length;
    throw new ListwrightError(`${file}:${line}: the text is not valid ${label}. Name its code page with --encoding.`);
  }
  if (encoding === undefined) {
    const sample = /[a-z]{0,20}[^\p{ASCII}]\p{L}{0,20}/iu.exec(text)?.[0];
    findings.warn(
      file,
      `not UTF-8, so it was read as ${label}. If "${sample}" looks wrong, name the code page with --encoding.`,
    );
  }
  return text;
}
