// Serves one framework until it is interrupted: [ROWS=3] [FIXED=1] npx tsx conformance/frameworks/start.ts NAME [PORT]
import { FRAMEWORKS, startFramework } from './servers.ts';

const [wanted, PORT] = process.argv.slice(2);
const name = FRAMEWORKS.find((each) => each === wanted);
if (!name) {
  console.error(`Name one of ${FRAMEWORKS.join(', ')}.`);
  process.exit(2);
}

const { ROWS, FIXED } = process.env;
const { url, documentUrl, headers, close } = await startFramework(name, { ROWS, FIXED, PORT });
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, close);

const flags = Object.entries(headers).map(([header, value]) => ` --header '${header}: ${value}'`);
console.log(`listwright check ${documentUrl} --url ${url}${flags.join('')}`);
