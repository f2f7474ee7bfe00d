export interface Fence {
  language: string;
  text: string;
  /** The file that it shows: named by a comment on its first line or, for want of comments, after the language. */
  file: string | undefined;
}

const FENCE = /^( *)(`{3,}|~{3,})(\w*) *(.*)\n([\s\S]*?)^\1\2/gm;
const NAMING_COMMENT = /^(?:\/\/|#) ([\w./-]+\.\w+)\n/;

export function fencesOf(markdown: string): Fence[] {
  return [...markdown.matchAll(FENCE)].map(([, indent, , language = '', title, body = '']) => {
    const text = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    return { language, text, file: title || NAMING_COMMENT.exec(text)?.[1] };
  });
}

/** The commands of a shell fence, each on one line. */
export function commandsOf({ text }: Fence): string[] {
  const lines = text.replace(/\\\n\s*/g, '').split('\n');
  return lines.map((line) => line.replace(/(^|\s+)# .*/, '').trim()).filter(Boolean);
}
