import { createHash, randomUUID, timingSafeEqual } from 'node:crypto';
import type { RequestHandler } from 'express';
import { HttpError } from 'listwright/server';
import { listFromSql } from 'listwright/sql';
import { createRouter } from './api/server.js';
import type { Database } from './database.ts';

const SHOWN = ['id', 'title', 'minutes', 'vegan'] as const;

function found<Row>(row: Row | null | undefined): Row {
  if (!row) throw new HttpError(404, 'There is no such recipe or photo');
  return row;
}

function isSame(a: string, b: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}

/** The whole API. The router has validated each request before a handler sees it. */
export function recipeApi(db: Database, password: string): RequestHandler {
  const cooks = new Map<string, string>();
  const recipes = db.selectFrom('recipes').select(SHOWN);
  const changing = (id: number) => db.updateTable('recipes').where('id', '=', id).returning(SHOWN);

  return createRouter(
    {
      logIn({ body }) {
        if (!isSame(body.password, password)) throw new HttpError(401, 'That is not the password');
        const token = randomUUID();
        cooks.set(token, body.cook);
        return { body: { token } };
      },
      listRecipes: (query) => listFromSql(recipes, query),
      createRecipe: async ({ body: { title, minutes, vegan } }) => ({
        body: await db
          .insertInto('recipes')
          .values({ title, minutes, vegan })
          .returning(SHOWN)
          .executeTakeFirstOrThrow(),
      }),
      getRecipe: async ({ params }) => ({
        body: found(await recipes.where('id', '=', params.path.id).executeTakeFirst()),
      }),
      updateRecipe: async ({ params, body }) => ({
        body: found(await changing(params.path.id).set(body).executeTakeFirst()),
      }),
      async deleteRecipe({ params }) {
        found(await db.deleteFrom('recipes').where('id', '=', params.path.id).returning('id').executeTakeFirst());
        return {};
      },
      async uploadPhoto({ params, body }) {
        const photo = new Uint8Array(await body.photo.arrayBuffer());
        found(await changing(params.path.id).set({ photo }).executeTakeFirst());
        return {};
      },
      async getPhoto({ params }) {
        const row = await db.selectFrom('recipes').select('photo').where('id', '=', params.path.id).executeTakeFirst();
        return { body: found(row?.photo) };
      },
    },
    { authenticate: ({ session = '' }) => cooks.get(session) },
  );
}
