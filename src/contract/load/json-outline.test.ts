import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outlineOf } from './outline.ts';
import type { Spot } from './source.ts';

function spelt({ offset, scalar, children }: Spot): unknown {
  return { offset, scalar, children: children && Array.from(children, ([name, child]) => [name, spelt(child)]) };
}

test('finds each node of JSON where the YAML parser does', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a é"\\{}[],:\n') });
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.constantFrom(null, true, -1.5e30, 7)),
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const property = fc.property(fc.dictionary(text, value), fc.constantFrom(0, 2), (document, indent) => {
    const json = JSON.stringify(document, null, indent);
    const [asJson, asYaml] = [json, `${json} # no longer JSON`].map((text) =>
      spelt(outlineOf({ ref: 'a', text }).root),
    );
    expect(asJson).toEqual(asYaml);
  });
  fc.assert(property, { seed: 15, numRuns: 100 });
});
