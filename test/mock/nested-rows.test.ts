import { describe, expect, test } from 'vitest';
import { array, call, idsOf, integer, object, ref, text } from '../support/kit.ts';
import { all, backend, orNull, resource } from './resources.ts';

describe('rows that others may show too', () => {
  const open = () =>
    backend(
      { ...resource('/tags', 'Tag'), ...resource('/categories', 'Category'), ...resource('/posts', 'Post') },
      {
        Tag: all({ id: integer, name: text }),
        Category: all({ id: integer, name: text }),
        Post: all({ id: integer, category: ref('Category'), tags: array(ref('Tag')) }),
      },
    );

  test('are found by their key or their fields, and otherwise created', async () => {
    const send = await open();
    const [first, second] = await send('/tags');
    const tags = [{ id: first.id }, { name: second.name }, { name: 'unheard-of' }];
    const post = await send('/posts', 'POST', { category: { name: 'Zeppelins' }, tags });
    expect(post.tags).toEqual([first, second, { id: 21, name: 'unheard-of' }]);
    expect(await send('/tags/21')).toEqual(post.tags[2]);
    expect(await send(`/categories/${post.category.id}`)).toMatchObject({ name: 'Zeppelins' });
  });

  test('are never changed through a row that shows them', async () => {
    const send = await open();
    const { category } = await send('/posts/1');
    expect((await send('/posts/1', 'PATCH', { category: { name: 'Other' } })).category.name).toBe('Other');
    expect(await send(`/categories/${category.id}`)).toEqual(category);
  });

  test('are not left behind by a create that is refused', async () => {
    const send = await open();
    const refused = await call(`${send.url}/posts`, 'POST', { id: 1, tags: [{ name: 'unheard-of' }] });
    expect(refused.status).toBe(409);
    expect(await send('/tags?limit=100')).toHaveLength(20);
  });
});

describe.each([
  ['the list', 'TeamWithHeroes', 'HeroWithTeam'],
  ['a single row alone', 'Team', 'Hero'],
])('children that %s shows', (_, team, hero) => {
  const Team = all({ id: integer, name: text });
  const Hero = all({ id: integer, name: text, team_id: orNull(integer) });
  const open = () =>
    backend(
      {
        ...resource('/teams', team, { shown: 'TeamWithHeroes' }),
        ...resource('/heroes', hero, { shown: 'HeroWithTeam' }),
      },
      {
        Team,
        Hero,
        TeamWithHeroes: all({ ...Team.properties, heroes: array(ref('Hero')) }),
        HeroWithTeam: all({ ...Hero.properties, team: orNull(ref('Team')) }),
      },
    );

  test('are the real ones, and show their real parent', async () => {
    const send = await open();
    const { heroes, ...own } = await send('/teams/1');
    expect(heroes).not.toEqual([]);
    for (const each of heroes) expect(await send(`/heroes/${each.id}`)).toEqual({ ...each, team_id: 1, team: own });
    expect((await send(`/heroes/${heroes[0].id}`, 'PATCH', { team_id: null })).team).toBeNull();
  });

  test('are created with their parent, however many', async () => {
    const send = await open();
    const heroes = [...'ABCDEFGH'].map((name) => ({ name }));
    const created = await send('/teams', 'POST', { name: 'Eight', heroes });
    expect(created.heroes).toMatchObject(heroes);
    expect(await send(`/heroes/${created.heroes[7].id}`)).toMatchObject({ name: 'H', team_id: created.id });
  });

  test('may be named by their keys, and those that are left out lose their parent', async () => {
    const send = await open();
    const { id, heroes } = await send('/teams', 'POST', { name: 'Two', heroes: [{ id: 3 }, { id: 4 }] });
    expect(idsOf(heroes)).toEqual([3, 4]);
    expect(idsOf((await send(`/teams/${id}`, 'PATCH', { heroes: [4, 5] })).heroes)).toEqual([4, 5]);
    expect((await send('/heroes/3')).team_id).toBeNull();
  });
});

test('children that the body has no say in are left alone', async () => {
  const send = await backend(
    { ...resource('/posts', 'Post', { body: object({ title: text }) }), ...resource('/comments', 'Comment') },
    {
      Post: all({ id: integer, title: text, comments: array(ref('Comment')) }),
      Comment: all({ id: integer, post_id: integer }),
    },
  );
  const { post_id } = await send('/comments/1');
  expect((await send('/posts', 'POST', { title: 'Mine', comments: [{ id: 1 }] })).comments).toEqual([]);
  expect(await send('/comments/1')).toMatchObject({ post_id });
});
