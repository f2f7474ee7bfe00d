import { curlLine, type Masks } from '../check/http/curl.ts';
import type { Contract, Credential, ListOperation, Operation } from '../contract/model.ts';
import { isInRequest } from '../contract/security.ts';
import { formatQuery } from '../contract/wire/write.ts';
import { encodeRequest } from '../dialects/request.ts';
import { emptyWire, readAll, type Slot, type Wire, write } from '../dialects/wire.ts';
import { docsPath } from '../mock/docs.ts';
import type { MockOptions } from '../mock/start.ts';
import { unique } from '../query/collections.ts';
import { asObject } from '../query/json.ts';
import { count } from '../query/text.ts';

const MAX_SAMPLES = 3;
const SAMPLE_SIZE = 3;
const UNMASKED: Masks = {
  header: (_name, value) => [value],
  parameter: () => undefined,
  address: (text) => [text],
  value: (text) => [text],
};

interface Sample {
  operation: Operation;
  wire: Wire;
}

/** What the mock says when it starts: where it is, what it serves, and a few requests to paste. */
export function banner(contract: Contract, url: string, options: MockOptions): string[] {
  const curls = unique(samplesOf(contract).map((sample) => `  ${toCurl(sample, url)}`)).slice(0, MAX_SAMPLES);
  return [
    `Mock listening on ${url}`,
    `${contract.title}: ${summary(contract, options)}`,
    `Reference: ${url}${docsPath(contract)}`,
    ...(curls.length > 0 ? ['', 'Try:', ...curls] : []),
    '',
  ];
}

function summary({ operations, lists }: Contract, { static: isStatic, fault }: MockOptions): string {
  const served = isStatic ? 'all answered by Prism' : `with rows behind ${count(lists.length, 'list')}`;
  return `${count(operations.length, 'operation')}, ${served}${fault ? `, and the fault ${fault}` : ''}`;
}

function samplesOf({ lists, operations }: Contract): Sample[] {
  const pages = lists.map((list) => listSample(list, false)).filter(isComplete);
  const sorted = lists.map((list) => listSample(list, true)).filter(isComplete);
  const reads = operations.filter(({ method }) => method === 'GET');
  const plain = reads.map((operation) => ({ operation, wire: baseOf(operation) })).filter(isComplete);
  return pages.length > 0 ? [...pages.slice(0, 1), ...sorted] : plain;
}

function listSample(list: ListOperation, isSorted: boolean): Sample {
  const { size, position } = list.paging;
  const [field] = isSorted && list.sorting.syntax ? list.sorting.fields : [];
  const request = {
    size: size.allowed?.[0] ?? Math.min(Math.max(SAMPLE_SIZE, size.min), size.max ?? Number.POSITIVE_INFINITY),
    position: position.required ? { offset: 0 } : undefined,
    sort: field ? [{ name: field.name, direction: 'desc' as const }] : [],
  };
  return { operation: list, wire: encodeRequest(baseOf(list), request, list) };
}

function baseOf({ security: [credentials = []], body }: Operation): Wire {
  const headers: Wire['headers'] = body ? { 'content-type': body.mediaType } : {};
  return credentials.filter(isInRequest).reduce(withCredential, { ...emptyWire(), headers, body: body && {} });
}

function withCredential(wire: Wire, { in: place, name, prefix }: Credential & Slot): Wire {
  const secret = prefix === 'Basic' ? btoa('any:key') : 'any-key';
  if (place !== 'cookie') return write(wire, { in: place, name }, prefix ? `${prefix} ${secret}` : secret);
  const cookies = [wire.headers.cookie, `${name}=${secret}`].filter(Boolean);
  return write(wire, { in: 'header', name: 'cookie' }, cookies.join('; '));
}

/** Whether it has all that the operation requires. */
function isComplete({ operation: { path, parameters, body }, wire }: Sample): boolean {
  const required = parameters.filter((parameter) => parameter.required);
  return (
    !path.includes('{') &&
    required.every(({ in: place, name }) => place !== 'cookie' && readAll(wire, { in: place, name }).length > 0) &&
    (body?.schema.required ?? []).every((name) => Object.hasOwn(asObject(wire.body), name))
  );
}

function toCurl({ operation, wire }: Sample, base: string): string {
  const { method, path } = operation;
  const url = `${base}${encodeURI(path)}${formatQuery(operation, wire.query)}`;
  return curlLine({ method, url, headers: wire.headers, body: JSON.stringify(wire.body) }, UNMASKED);
}
