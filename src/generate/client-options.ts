import type { Contract, Credential, Operation } from '../contract/model.ts';
import { isInRequest, isSecured } from '../contract/security.ts';
import { docComment, literal, propertyName } from './syntax.ts';

/** The columns that stand beside the value in the declaration of `schemes`. */
const SCHEMES_LEAD = 'const schemes =  as const;'.length;

export function takesCredentials({ operations }: Contract): boolean {
  return operations.some(({ security }) => security.flat().some(isInRequest));
}

/** Declares the credentials that a client takes, and how each is sent. */
export function optionsSource({ operations }: Contract): string {
  const mentioned = operations.flatMap(({ security }) => security.flat().filter(isInRequest));
  const credentials = [...new Map(mentioned.map((each) => [each.scheme, each])).values()];
  const schemes = Object.fromEntries(
    credentials.map(({ scheme, in: place, name, prefix }) => [scheme, { in: place, name, prefix }]),
  );
  return `${optionsType(credentials, operations)}

const schemes = ${literal(schemes, '', SCHEMES_LEAD)} as const;
`;
}

function optionsType(credentials: Credential[], operations: Operation[]): string {
  if (credentials.length === 0) return 'export type ClientOptions = ConnectionOptions;';
  const isRequired = ({ scheme }: Credential): boolean => operations.every((operation) => needs(operation, scheme));
  const members = credentials.map((credential) => {
    const comment = docComment(usageOf(credential), '    ');
    return `${comment}    ${propertyName(credential.scheme)}${isRequired(credential) ? '' : '?'}: Secret;\n`;
  });
  return `export interface ClientOptions<Secret extends Credential = string> extends ConnectionOptions {
  credentials${credentials.some(isRequired) ? '' : '?'}: {
${members.join('')}  };
}`;
}

function needs(operation: Operation, scheme: string): boolean {
  return isSecured(operation) && operation.security.every((way) => way.some((each) => each.scheme === scheme));
}

function usageOf({ in: place, name, prefix }: Credential): string {
  if (prefix === 'Basic') return 'Written user:password.';
  return prefix ? `Sent as the ${place} ${name}, after "${prefix}".` : `Sent as the ${place} ${name}.`;
}
