import type { Extras } from '../client/request.ts';
import type { Contract, Operation, Parameter } from '../contract/model.ts';
import { isMultipart } from '../server/forms/media.ts';
import { listRouteOf, routeOf } from './routes.ts';

export function takesJsonOrUpload({ body, bodyMediaTypes }: Operation): boolean {
  return body !== undefined && bodyMediaTypes.some((type) => isMultipart(type));
}

/** A list has no file to send, whatever its document allows. */
export function hasJsonOrUpload({ operations, lists }: Contract): boolean {
  return operations.some((operation) => takesJsonOrUpload(operation) && !lists.some(({ id }) => id === operation.id));
}

function takesForm(operation: Operation): boolean {
  return takesJsonOrUpload(operation) || /urlencoded|^multipart/i.test(routeOf(operation).contentType ?? '');
}

function hasStyled({ operations }: Contract, place: Parameter['in']): boolean {
  const isStyled = ({ schema, json, style }: Parameter): boolean => schema.isStructured || json || style !== 'simple';
  return operations.some(({ parameters }) => parameters.some((each) => each.in === place && isStyled(each)));
}

/** The optional parts of the runtime that a contract needs, each with the file that has it. */
export function extrasFor(contract: Contract): [name: keyof Extras, file: string][] {
  const { operations, lists } = contract;
  const needs: [keyof Extras, string, boolean][] = [
    ['writeForm', 'forms', operations.some(takesForm)],
    ['links', 'links', lists.some(({ paging }) => paging.style === 'link')],
    ['withPinnedSort', 'pin', lists.some((list) => listRouteOf(list).pin)],
    ['rebased', 'parameters', operations.some(({ rebase }) => rebase)],
    [
      'encodeBasic',
      'headers',
      operations.some(({ security }) => security.flat().some(({ prefix }) => prefix === 'Basic')),
    ],
    ['writeHeader', 'parameters', hasStyled(contract, 'header')],
    ['writeSegment', 'parameters', hasStyled(contract, 'path')],
  ];
  return needs.filter(([, , isNeeded]) => isNeeded).map(([name, file]) => [name, file]);
}
