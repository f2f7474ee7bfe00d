import { printable } from '../../../../query/text.ts';

/** HTML that is safe as it stands. */
export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

type Content = Markup | string | number | false | null | undefined | Content[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Escapes whatever is put in, unless it is markup itself, so that escaping cannot be forgotten. */
export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  const unindented = literals.map((literal) => literal.replace(/\n +/g, '\n'));
  return new Markup(unindented.map((literal, index) => literal + render(contents[index])).join(''));
}

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join('');
  if (content === false || content === null || content === undefined) return '';
  return printable(String(content)).replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}
