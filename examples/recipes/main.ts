import { openDatabase } from './database.ts';
import { recipeApi } from './server.ts';
import { site } from './site.ts';

const { MOCK_URL, PASSWORD = 'basil', PORT = '3000' } = process.env;

const app = await site(MOCK_URL ?? '/api');
if (!MOCK_URL) app.use('/api', recipeApi(await openDatabase(), PASSWORD));
app.listen(Number(PORT), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Open http://127.0.0.1:${PORT}`);
});
