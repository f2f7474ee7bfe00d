import { groupBy, unique } from '../../../../query/collections.ts';
import type { Result } from '../../report.ts';
import { command, facts, title } from './cards.ts';
import { MARKS, mark, type State, stateOf } from './marks.ts';
import { type Markup, markup } from './markup.ts';

/** A result and the id of its popover. Ids are numbered, since names come from the contract. */
interface Entry {
  result: Result;
  id: string;
}

/** Rules run down and operations across, under upright names, so that many of either still fit. */
export function matrix(results: Result[]): Markup {
  const entries = results.map((result, index) => ({ result, id: `result-${index}` }));
  const operations = unique(results.map(({ operation }) => operation));
  const rules = groupBy(entries, ({ result }) => result.rule);
  return markup`${legend()}
    <div class="matrix" role="region" aria-label="Rules by operation" tabindex="0"><table>
      <thead><tr><th scope="col">Rule</th>${operations.map(columnHead)}</tr></thead>
      <tbody>${Array.from(rules, ([rule, own]) => row(rule, own, operations))}</tbody>
    </table></div>
    ${entries.map(popover)}`;
}

function legend(): Markup {
  const items = Object.entries(MARKS).map(([state, { label }]) => markup`<li>${mark(state as State)} ${label}</li>`);
  return markup`<ul class="legend">${items}</ul>`;
}

function columnHead(operation: string): Markup {
  return markup`<th scope="col" title="${operation}"><span>${operation}</span></th>`;
}

function row(rule: string, entries: Entry[], operations: string[]): Markup {
  const byOperation = new Map(entries.map((entry) => [entry.result.operation, entry]));
  const cells = operations.map((operation) => markup`<td>${cell(byOperation.get(operation))}</td>`);
  return markup`<tr><th scope="row">${rule}</th>${cells}</tr>\n`;
}

function cell(entry: Entry | undefined): Markup {
  if (!entry) return mark('absent');
  const state = stateOf(entry.result);
  const name = `${entry.result.rule} on ${entry.result.operation}: ${MARKS[state].label}`;
  return markup`<button type="button" class="mark ${state}" popovertarget="${entry.id}" title="${name}"
    aria-label="${name}">${MARKS[state].symbol}</button>`;
}

/** A popover needs no script, and leaves the reader's place in the matrix as it was. */
function popover({ result, id }: Entry): Markup {
  return markup`<div popover id="${id}" class="card ${stateOf(result)}">
    <button type="button" class="close" popovertarget="${id}">Close</button>
    ${title(result)}${facts(result)}${result.reproduce && command(result.reproduce)}
  </div>`;
}
