declare const brand: unique symbol;

/** A filter expression. It is plain text, but only a builder can make one. */
export type Expression<Fields> = string & { readonly [brand]: Fields };

type Vocabulary<Fields> = { [Name in keyof Fields]: { operator: string; value: unknown } };

export interface ExpressionBuilder<Fields extends Vocabulary<Fields>> {
  compare<Name extends keyof Fields & string>(
    field: Name,
    operator: Fields[Name]['operator'],
    value: Fields[Name]['value'],
  ): Expression<Fields>;
  and(first: Expression<Fields>, ...others: Expression<Fields>[]): Expression<Fields>;
  or(first: Expression<Fields>, ...others: Expression<Fields>[]): Expression<Fields>;
  not(part: Expression<Fields>): Expression<Fields>;
}

const sealed = <Fields>(text: string) => text as Expression<Fields>;
const grouped = (text: string): string => (/^[^\s()]+ \S+ ('([^']|'')*'|[^\s']+)$/.test(text) ? text : `(${text})`);

function joining<Fields>(word: string): (...parts: string[]) => Expression<Fields> {
  return (...parts) => sealed(parts.length > 1 ? parts.map(grouped).join(` ${word} `) : parts.join());
}

function literal(value: unknown): string {
  const isBare = ['number', 'bigint', 'boolean'].includes(typeof value);
  return isBare ? String(value) : `'${String(value).replace(/'/g, "''")}'`;
}

/** Quotes all text and brackets every group, so neither a value nor a server's precedence can change the meaning. */
export function expressionBuilder<Fields extends Vocabulary<Fields>>(): ExpressionBuilder<Fields> {
  return {
    compare: (field, operator, value) => sealed(`${field} ${operator} ${literal(value)}`),
    and: joining('and'),
    or: joining('or'),
    not: (part) => sealed(`not ${grouped(part)}`),
  };
}

/** What a language has that the plainest one does not. */
export interface Grammar {
  and?: string;
  or?: string;
  not?: string;
  quote?: string;
  tight?: string;
  /** The operators that are not written `FIELD OP VALUE`. */
  forms?: Readonly<Record<string, string>>;
  /** The fields whose values go without quotes, such as timestamps. */
  unquoted?: readonly string[];
}

function literalIn(grammar: Grammar, field: string, value: unknown): string {
  if (Array.isArray(value)) return `(${value.map((member) => literalIn(grammar, field, member)).join(',')})`;
  if (typeof value !== 'string') return literal(value);
  if (grammar.unquoted?.includes(field)) {
    if (/^[\w:.+-]+$/.test(value)) return value;
    throw new TypeError(`${JSON.stringify(value)} is not a value of ${field}`);
  }
  return grammar.quote === '"' ? `"${value.replace(/["\\]/g, '\\$&')}"` : literal(value);
}

/** The builder for a language with lists or a grammar of its own. It stands apart so that no other client bundles it. */
export function grammarBuilder<Fields extends Vocabulary<Fields>>(grammar: Grammar): ExpressionBuilder<Fields> {
  const { and = 'and', or = 'or', not = 'not', forms = {} } = grammar;
  return {
    compare(field, operator, value) {
      const parts: Record<string, string> = { field, op: operator, value: literalIn(grammar, field, value) };
      const form = forms[operator] ?? '{field} {op} {value}';
      return sealed(form.replace(/\{(field|op|value)\}/g, (_, name: string) => parts[name] ?? ''));
    },
    and: joining(and),
    or: joining(or),
    not: (part) => sealed(`${not} ${grammar.tight === 'not' ? `(${part})` : grouped(part)}`),
  };
}
