import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = resolve(import.meta.dirname, '..');
const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' });
const PAGES = ['README.md', ...DOCS.filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];

function proseOf(file: string): string {
  return readFileSync(file, 'utf8').replace(/^```.*?^```/gms, '');
}

/** As GitHub makes them from headings. */
function anchorsOf(file: string): string[] {
  return [...proseOf(file).matchAll(/^#+ (.+)/gm)].map(([, heading = '']) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(page: string, link: string): boolean {
  const [path, anchor] = link.split('#');
  const target = path ? resolve(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test('each link in the docs leads to a file and a heading that exist', () => {
  const broken = PAGES.flatMap((page) => {
    const file = join(ROOT, page);
    const links = proseOf(file)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)\s]+)\)/g);
    return [...links].filter(([, link = '']) => !leadsSomewhere(file, link)).map(([, link]) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});
