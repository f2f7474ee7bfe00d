import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const DIRECTORY = new URL('../../openapi/', import.meta.url);

export function bundledFile(name: string): string {
  return fileURLToPath(new URL(name, DIRECTORY));
}

export function bundledNames(): string[] {
  const documents = readdirSync(DIRECTORY).filter((file) => file.endsWith('.yaml'));
  return documents.map((file) => file.slice(0, -'.yaml'.length)).sort();
}
