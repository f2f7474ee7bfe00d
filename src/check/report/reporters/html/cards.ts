import { count } from '../../../../query/text.ts';
import type { Evidence, Result } from '../../report.ts';
import type { Finding } from '../findings.ts';
import { mark, stateOf } from './marks.ts';
import { type Markup, markup } from './markup.ts';

export function findingCard({ first, others }: Finding): Markup {
  return markup`<article class="card ${stateOf(first)}">
    ${title(first)}
    ${facts(first)}
    ${evidenceOf(first)}
    ${others.length > 0 && otherOperations(others)}
  </article>`;
}

export function title(result: Result): Markup {
  return markup`<h3>${mark(stateOf(result))} <span>${result.rule} <small>on ${result.operation}</small></span></h3>`;
}

export function facts({ status, promise, message, known, also = [] }: Result): Markup {
  return markup`<dl>
    ${known && markup`<dt>Known</dt><dd>${known}</dd>`}
    <dt>Promise</dt><dd>${promise}</dd>
    <dt>${status === 'skipped' ? 'Skipped' : 'Seen'}</dt><dd>${message}</dd>
    ${also.map((each) => markup`<dt>Also</dt><dd>${each.message}${command(each.reproduce)}</dd>`)}
  </dl>`;
}

export function command(request: string): Markup {
  return markup`<pre class="command"><code>${request}</code></pre>`;
}

function otherOperations(others: Result[]): Markup {
  const items = others.map(
    (result) => markup`<details><summary>${result.operation}</summary>${facts(result)}${evidenceOf(result)}</details>`,
  );
  return markup`<details class="others">
    <summary>Also on ${count(others.length, 'other operation')}</summary>${items}
  </details>`;
}

function evidenceOf({ evidence = [], reproduce }: Result): Markup[] {
  if (evidence.length === 0) return reproduce ? [markup`<h4>Repeat</h4>${command(reproduce)}`] : [];
  return evidence.map(
    (each, index) => markup`<h4>${index === 0 ? 'Repeat' : 'Compare'}</h4>${command(each.request)}${response(each)}`,
  );
}

function response({ status, body }: Evidence): Markup {
  if (status === undefined) return markup`<p class="response">No response</p>`;
  if (!body) return markup`<p class="response">Status ${status}, empty body</p>`;
  return markup`<details class="response">
    <summary>Status ${status} and body</summary><pre><code>${body}</code></pre>
  </details>`;
}
