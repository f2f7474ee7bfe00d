import { BadRequest, type Problem } from '../dialects/wire.ts';
import { formatPointer } from '../query/json.ts';
import { truncate } from '../query/text.ts';
import type { Complaint } from './judge.ts';

const NAME_LENGTH = 200;

/** A request that its schemas refuse. The path of a complaint starts with its place, such as `query` or `body`. */
export class InvalidRequest extends BadRequest {
  constructor(first: Complaint, others: Complaint[] = []) {
    super(nameOf(first), first.message);
    this.problems = [first, ...others].map(problemOf);
  }
}

function nameOf({ path: [place = 'body', ...names] }: Complaint): string {
  return truncate(names.join('.'), NAME_LENGTH) || `the ${place}`;
}

function problemOf(complaint: Complaint): Problem {
  const [place = 'body', ...names] = complaint.path;
  const parameter = nameOf(complaint);
  const pointer = place === 'body' ? formatPointer(names.map((name) => truncate(name, NAME_LENGTH))) : undefined;
  return { detail: `${parameter} ${complaint.message}`, parameter, pointer, in: place };
}
