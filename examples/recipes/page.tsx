import { QueryClient, QueryClientProvider, useInfiniteQuery, useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { createClient, type ListRecipesRow } from './api/client.js';
import { createQueries } from './api/queries.js';

declare const API_URL: string;

const credentials = { session: async () => sessionStorage.getItem('token') ?? '' };
const api = createQueries(createClient({ baseUrl: API_URL, credentials }));
const cache = new QueryClient();
const onSuccess = () => cache.invalidateQueries({ queryKey: api.createRecipe.affects });

function Login({ onToken }: { onToken: (token: string) => void }) {
  const { mutate, error } = useMutation({ ...api.logIn.mutation(), onSuccess: ({ token }) => onToken(token) });
  const logIn = (form: FormData) =>
    mutate({ body: { cook: String(form.get('cook')), password: String(form.get('password')) } });
  return (
    <form action={logIn}>
      <input name="cook" aria-label="Cook" placeholder="Cook" required />
      <input name="password" aria-label="Password" placeholder="Password" type="password" />
      <button type="submit">Log in</button>
      {error && <p role="alert">That did not work.</p>}
    </form>
  );
}

function Recipes() {
  const [q, setQ] = useState('');
  const { data, hasNextPage, fetchNextPage } = useInfiniteQuery(
    api.listRecipes.infinite({ query: { q: q || undefined } }),
  );
  const create = useMutation({ ...api.createRecipe.mutation(), onSuccess });
  return (
    <>
      <form action={(form) => create.mutate({ body: { title: String(form.get('title')), minutes: null } })}>
        <input name="title" aria-label="Title" placeholder="A new recipe" required />
        <button type="submit">Add</button>
      </form>
      <input aria-label="Search" placeholder="Search" value={q} onChange={({ target }) => setQ(target.value)} />
      <h2>{data ? `${data.pages[0]?.total} found` : 'Loading'}</h2>
      <ul>{data?.pages.flatMap(({ rows }) => rows.map((recipe) => <Recipe key={recipe.id} {...recipe} />))}</ul>
      {hasNextPage && (
        <button type="button" onClick={() => fetchNextPage()}>
          More
        </button>
      )}
    </>
  );
}

function Recipe({ id, title, vegan }: ListRecipesRow) {
  const update = useMutation({ ...api.updateRecipe.mutation(), onSuccess });
  const remove = useMutation({ ...api.deleteRecipe.mutation(), onSuccess });
  const upload = useMutation(api.uploadPhoto.mutation());
  const path = { id };
  return (
    <li>
      <b>{title}</b>{' '}
      <button type="button" onClick={() => update.mutate({ path, body: { vegan: !vegan } })}>
        {vegan ? 'Vegan' : 'Not vegan'}
      </button>
      <button type="button" onClick={() => remove.mutate({ path })}>
        Delete
      </button>
      <input
        type="file"
        aria-label="Photo"
        onChange={({ target: { files } }) => files?.[0] && upload.mutate({ path, body: { photo: files[0] } })}
      />
      {upload.isSuccess && 'Photo saved'}
    </li>
  );
}

function App() {
  const [isIn, setIsIn] = useState(sessionStorage.getItem('token') !== null);
  const onToken = (token: string) => {
    sessionStorage.setItem('token', token);
    setIsIn(true);
  };
  return <QueryClientProvider client={cache}>{isIn ? <Recipes /> : <Login onToken={onToken} />}</QueryClientProvider>;
}

createRoot(document.querySelector('main') ?? document.body).render(<App />);
