import { SchemaExport } from '../contract/schema/export.ts';
import { plainMessage } from '../contract/schema/formats.ts';
import type { Direction, Schema } from '../contract/schema/schema.ts';
import { thoroughValidatorFor } from '../contract/schema/validator.ts';
import { groupBy } from '../query/collections.ts';
import { asArray, asObject, formatPointer, getIn, isObject, parsePointer } from '../query/json.ts';
import { createStandIn } from './stand-in.ts';

/** A small body can hold a great many faults, and the answer must stay small too. */
const MAX_COMPLAINTS = 100;
const MAX_FINDINGS = MAX_COMPLAINTS * 5;
const NAMES_A_PROPERTY = /^(required|(additional|unevaluated)Properties)$/;

export interface Complaint {
  path: string[];
  message: string;
}

interface Finding extends Complaint {
  keyword: string;
}

/** One complaint for each bad field of an object. */
export type Judge = (value: unknown) => Promise<Complaint[]>;

export async function createJudge(whole: Schema, direction: Direction): Promise<Judge> {
  const exported = new SchemaExport(whole.document, direction, '#/components/schemas/');
  const schema = { type: 'object', ...exported.add(whole) };
  const definitions = exported.definitions();
  // The validator refuses to compile a tuple whose length is not fixed.
  if (exported.hasTuples) return judgeDirectly(whole, direction);
  const options = { validateRequests: { allErrors: true }, fileUploader: false, formats: exported.formats };
  const validate = await createStandIn({ 'application/json': { schema } }, definitions, options);
  return async (body) => {
    try {
      await validate({ headers: { 'content-type': 'application/json' }, body });
      return [];
    } catch (error) {
      const { status, errors } = asObject(error);
      if (status !== 400) throw error;
      const first = asArray(errors).slice(0, MAX_FINDINGS);
      return onePerField(first.map((each) => findingOf(each, body)));
    }
  };
}

function judgeDirectly(whole: Schema, direction: Direction): Judge {
  const validate = thoroughValidatorFor(whole, direction);
  return async (value) => {
    const findings = validate(value)
      .slice(0, MAX_FINDINGS)
      .map(({ keyword, instancePath, params, message }) => {
        const name: unknown = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty;
        const path = [...parsePointer(instancePath), ...(name === undefined ? [] : [String(name)])];
        return { keyword, path, message: messageFor(keyword, message) };
      });
    return onePerField(findings);
  };
}

function messageFor(keyword: string, message: unknown): string {
  return keyword === 'required' ? 'is required' : plainMessage(String(message));
}

function findingOf(error: unknown, value: unknown): Finding {
  const { path, message, errorCode } = asObject(error);
  const [keyword = ''] = String(errorCode).split('.');
  const steps = parsePointer(String(path)).slice(1);
  return {
    keyword,
    path: NAMES_A_PROPERTY.test(keyword) ? withWholeName(steps, value) : steps,
    message: messageFor(keyword, message),
  };
}

/** The validator does not escape a slash in the name of a missing or unknown property. */
function withWholeName(steps: string[], value: unknown): string[] {
  let [holder, depth] = [value, 0];
  for (const [index, step] of steps.slice(0, -1).entries()) {
    holder = getIn(holder, [step]);
    if (isObject(holder)) depth = index + 1;
  }
  return [...steps.slice(0, depth), steps.slice(depth).join('/')];
}

function onePerField(findings: Finding[]): Complaint[] {
  // A failed `if` only repeats that its branch has failed.
  const telling = findings.filter(({ keyword }) => keyword !== 'if');
  const choices = telling.filter(({ keyword }) => keyword === 'oneOf' || keyword === 'anyOf');
  const noise = new Set(choices.flatMap((choice) => besideTheTag(choice, telling)));
  const kept = telling.filter((each) => !noise.has(each));
  return byField(kept.length > 0 ? kept : findings)
    .flatMap((same) => same.slice(0, 1))
    .slice(0, MAX_COMPLAINTS);
}

/** When the variants agree that a tag is missing or unknown, what else each of them wants is no help. */
function besideTheTag({ path }: Finding, findings: Finding[]): Finding[] {
  const within = findings.filter((each) => path.every((step, index) => each.path[index] === step));
  const onTags = within.filter(
    (each) => each.path.length === path.length + 1 && ['enum', 'const', 'required'].includes(each.keyword),
  );
  const tags = byField(onTags).flatMap((same) => (same.length > 1 ? same : []));
  return tags.length > 0 ? within.filter((each) => !tags.includes(each)) : [];
}

function byField(findings: Finding[]): Finding[][] {
  return [...groupBy(findings, ({ path }) => formatPointer(path)).values()];
}
