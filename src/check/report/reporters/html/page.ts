import { createHash } from 'node:crypto';
import { count } from '../../../../query/text.ts';
import type { Report } from '../../report.ts';
import { failuresOf, knownFailuresOf } from '../findings.ts';
import { describeList, type Gap, gapsOf } from '../gaps.ts';
import { headline, tally, toneOf } from '../summary.ts';
import { findingCard } from './cards.ts';
import { Markup, markup } from './markup.ts';
import { matrix } from './matrix.ts';
import { STYLE } from './style.ts';

const OPEN_LISTS = 12;

/** Allows the page's own style sheet and nothing else. */
const POLICY = [
  "default-src 'none'",
  `style-src 'sha256-${createHash('sha256').update(STYLE).digest('base64')}'`,
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** One page that needs no other file, no network and no script. */
export function html(report: Report): string {
  return markup`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Markup(POLICY)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${headline(report)} · ${report.contract}</title>
      <style>${new Markup(STYLE)}</style>
    </head>
    <body>${banner(report)}<main>${sections(report)}</main></body>
    </html>\n`.source;
}

function banner(report: Report): Markup {
  return markup`<header class="${toneOf(report)}">
    <p><b>${report.contract}</b> at <code>${report.url}</code></p>
    <h1>${headline(report)}</h1>
    <p>${tally(report)}</p>
    ${report.incomplete && markup`<p class="card incomplete"><b>The run is incomplete:</b> ${report.incomplete}</p>`}
  </header>`;
}

function sections(report: Report): Markup[] {
  const warnings = report.warnings.map((warning) => markup`<p class="card incomplete">${warning}</p>`);
  return [
    ...section('Findings', failuresOf(report).map(findingCard)),
    ...section('Known failures', knownFailuresOf(report).map(findingCard)),
    ...section('Unchecked', gapsOf(report).map(gap)),
    ...section('Warnings', warnings),
    ...section('Lists', [lists(report)]),
    ...section('Rules by operation', [
      markup`<p class="hint">Select a cell for its message.</p>`,
      matrix(report.results),
    ]),
  ];
}

function section(title: string, contents: Markup[]): Markup[] {
  return contents.length > 0 ? [markup`<section><h2>${title}</h2>${contents}</section>\n`] : [];
}

function gap({ extent, remedy, lines }: Gap): Markup {
  return markup`<div class="card incomplete"><b>${extent}.</b> ${remedy}<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul></div>`;
}

function lists({ lists: all }: Report): Markup {
  const items = all.map((each) => markup`<li><b>${each.operation}</b>: ${describeList(each)}</li>`);
  const open = all.length <= OPEN_LISTS && new Markup(' open');
  return markup`<details${open}><summary>${count(all.length, 'list')}</summary><ul>${items}</ul></details>`;
}
