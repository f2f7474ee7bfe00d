import { rankBy } from '../../query/collections.ts';
import { parsePointer } from '../../query/json.ts';
import type { Operation } from '../model.ts';
import type { Schema } from '../schema/schema.ts';
import { presetNames, readPreset, type Signs } from './preset.ts';

/**
 * The presets that fit an operation, those that show the most signs first.
 * `response` stands for the documented body, where a live one has told more.
 */
export function presetsFor(operation: Operation, response = operation.success.content?.schema): string[] {
  const scored = presetNames().map((name) => {
    const shown = readPreset(name).recognisedBy.filter((signs) => shows(operation, response, signs));
    return { name, score: shown.flatMap((signs) => Object.values(signs).flat()).length };
  });
  return rankBy(
    scored.filter(({ score }) => score > 0),
    ({ score }) => score,
  ).map(({ name }) => name);
}

function shows(operation: Operation, response: Schema | undefined, signs: Signs): boolean {
  const { parameters = [], descriptions = [], envelope = [] } = signs;
  const names = operation.parameters.flatMap(({ name, schema }) => [
    name,
    ...Array.from(schema.objectChoice.properties.keys(), (property) => `${name}[${property}]`),
  ]);
  const texts = operation.parameters.map(({ description }) => description);
  const occursIn = (candidates: string[], pattern: RegExp): boolean => candidates.some((each) => pattern.test(each));
  return (
    parameters.every((pattern) => occursIn(names, new RegExp(`^(?:${pattern})$`))) &&
    descriptions.every((pattern) => occursIn(texts, new RegExp(pattern, 'i'))) &&
    envelope.every((pointer) => (response?.objectChoice.at(parsePointer(pointer))?.nodes.length ?? 0) > 0)
  );
}
