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

/** Quotes all text and brackets every group, so neither a value nor a server's precedence can change the meaning. */
export function expressionBuilder<Fields extends Vocabulary<Fields>>(): ExpressionBuilder<Fields> {
  const sealed = (text: string) => text as Expression<Fields>;
  const grouped = (text: string): string => (/^[^\s()]+ \S+ ('([^']|'')*'|[^\s']+)$/.test(text) ? text : `(${text})`);
  const joining =
    (word: string) =>
    (...parts: string[]) =>
      sealed(parts.length > 1 ? parts.map(grouped).join(` ${word} `) : parts.join());
  return {
    compare(field, operator, value) {
      const isBare = ['number', 'bigint', 'boolean'].includes(typeof value);
      return sealed(`${field} ${operator} ${isBare ? value : `'${String(value).replace(/'/g, "''")}'`}`);
    },
    and: joining('and'),
    or: joining('or'),
    not: (part) => sealed(`not ${grouped(part)}`),
  };
}
