import { expect, test } from 'vitest';
import { scratchFile } from '../support/checks.ts';
import { array, idsOf, integer, object, ref, text, time } from '../support/kit.ts';
import { action, all, backend, orNull, resource } from './resources.ts';

const summary = {
  id: { ...integer, readOnly: true },
  title: text,
  status: { ...text, enum: ['draft', 'published'] },
  created_at: time,
};
const schemas = {
  User: all({ id: integer, name: text }),
  Step: all({ id: integer, recipe_id: integer, text }),
  Summary: all(summary),
  Menu: all({ id: integer, recipe: ref('Summary') }),
  Recipe: all({
    ...summary,
    servings: integer,
    published_at: orNull(time),
    updated_at: time,
    reviewer: orNull(ref('User')),
    ingredients: array(all({ id: integer, name: text, grams: integer })),
    steps: array(ref('Step')),
  }),
};
const body = object({ title: text, servings: integer, ingredients: array(object({})), steps: array(object({ text })) });
const paths = {
  ...resource('/users', 'User'),
  ...resource('/menus', 'Menu'),
  ...resource('/recipes', 'Summary', { shown: 'Recipe', body }),
  ...resource('/recipes/{recipe_id}/steps', 'Step'),
  ...action('/recipes/{id}/assign', 'Recipe', object({ reviewer_id: integer })),
  ...action('/recipes/{id}/publish', 'Recipe'),
  ...action('/recipes/{id}/unpublish', 'Recipe'),
};
const open = (options = {}) => backend(paths, schemas, options);

test('what only a row on its own shows agrees with its summary, and is in no summary', async () => {
  const send = await open();
  const [listed, [menu]] = [await send('/recipes?limit=10'), await send('/menus')];
  const recipes = await Promise.all(listed.map(({ id }) => send(`/recipes/${id}`)));
  expect(recipes).toMatchObject(listed);
  for (const row of [...listed, menu.recipe]) expect(Object.keys(row)).toEqual(Object.keys(summary));
  expect(new Set(recipes.map(({ servings }) => servings)).size).toBeGreaterThan(2);
  for (const { status, published_at, created_at, updated_at } of recipes) {
    expect(published_at !== null).toBe(status === 'published');
    expect(updated_at >= created_at).toBe(true);
  }
});

test('it is written like any other field', async () => {
  const send = await open();
  const { id, servings, published_at } = await send('/recipes', 'POST', { title: 'Soup', servings: 6 });
  expect([servings, published_at]).toEqual([6, null]);
  expect((await send(`/recipes/${id}/publish`, 'POST')).published_at).toEqual(expect.any(String));
  expect(await send(`/recipes/${id}/unpublish`, 'POST')).toMatchObject({ status: 'draft', published_at: null });
  await send(`/recipes/${id}/assign`, 'POST', { reviewer_id: 7 });
  expect((await send(`/recipes/${id}`)).reviewer).toEqual(await send('/users/7'));
});

test('a create ignores a key that is readOnly', async () => {
  const send = await open();
  expect(await send('/recipes', 'POST', { id: 2, title: 'Copy' })).toMatchObject({ id: 21, title: 'Copy' });
});

test('a row shows all the children that its create takes, so saving it loses none', async () => {
  const send = await open();
  const { steps } = await send('/recipes/1');
  expect(steps).toEqual(await send('/recipes/1/steps?limit=100'));
  const texts = steps.map((step) => ({ text: step.text }));
  await send('/recipes/1', 'PATCH', { steps: texts });
  expect(await send('/recipes/1/steps?limit=100')).toMatchObject(texts);
});

test('new members of a list within a row get ids of their own, by which they are changed', async () => {
  const send = await open();
  const { id, ingredients } = await send('/recipes', 'POST', {
    ingredients: [{ name: 'Salt', grams: 5 }, { name: 'Rice' }],
  });
  expect(new Set(idsOf(ingredients)).size).toBe(2);
  const changed = await send(`/recipes/${id}`, 'PATCH', { ingredients: [{ id: ingredients[0].id, grams: 9 }] });
  expect(changed.ingredients).toEqual([{ ...ingredients[0], grams: 9 }]);
});

test('a row that the user gave still shows its real children', async () => {
  const recipes = [{ id: 1, title: 'Soup', status: 'draft', created_at: '2026-01-01T00:00:00Z' }];
  const steps = [{ id: 4, recipe_id: 1, text: 'Boil' }];
  const send = await open({ data: scratchFile('db.json', JSON.stringify({ recipes, steps })) });
  expect(await send('/recipes/1')).toMatchObject({ ...recipes[0], steps });
});

test('the first and the last rows have no awkward text in their parts', async () => {
  const send = await open({ rows: 200 });
  const textsIn = async (ids) => JSON.stringify(await Promise.all(ids.map((id) => send(`/recipes/${id}/steps`))));
  const from = (first: number) => Array.from({ length: 20 }, (_, at) => first + at);
  const AWKWARD = /, spare|50%|Zürich|O'Neil|_old/;
  expect(await textsIn([...from(1), ...from(181)])).not.toMatch(AWKWARD);
  expect(await textsIn(from(51))).toMatch(AWKWARD);
});
