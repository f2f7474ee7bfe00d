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
  if (text.includes('\0')) {
    throw new ListwrightError(
      `${file}:${lineOf('\0', text)}: text cannot hold a NUL byte. Save the file as UTF-8 text.`,
    );
  }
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
  if (encoding === undefined && isMostlyUtf8(bytes)) {
    throw new ListwrightError(`${cause.message} If all of it is in a code page, name that with --encoding.`);
  }
  const label = encoding ?? USUAL_CODE_PAGE;
  const text = iconv.decode(bytes, label).replace(/\r\n?/g, '\n');
  if (text.includes('\uFFFD')) {
    const line = lineOf('\uFFFD', text);
    throw new ListwrightError(`${file}:${line}: the text is not valid ${label}. Name its code page with --encoding.`);
  }
  if (encoding === undefined) {
    const sample = /[a-z]{0,20}[^\p{ASCII}]\p{L}{0,20}/iu.exec(text)?.[0];
    findings.suspect(
      file,
      `not UTF-8, so it was read as ${label}. If "${sample}" looks wrong, name the code page with --encoding.`,
    );
  }
  return text;
}

/** UTF-8 with a stray byte, of which a code page would garble every other accent. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const foreign = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  const sound = foreign.replaceAll('\uFFFD', '');
  return sound.length * 2 >= foreign.length;
}

function lineOf(character: string, text: string): number {
  return text.slice(0, text.indexOf(character)).split('\n').length;
}
