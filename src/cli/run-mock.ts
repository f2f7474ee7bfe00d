import { listen } from '../mock/listen.ts';
import { MESSAGE_CLASSES } from '../mock/messages.ts';
import { type MockOptions, type PreparedMock, prepareMock } from '../mock/start.ts';
import { banner } from './banner.ts';
import { errorText, print, warn } from './output.ts';
import { logRequest } from './request-log.ts';
import { Watcher } from './watcher.ts';

/** Serves until a signal comes, and takes up changes to the files meanwhile. */
export async function runMock(flags: MockOptions, { quiet }: { quiet: boolean }): Promise<void> {
  // A page of rows is too large for Node's usual pool, and each response would get memory of its own.
  Buffer.poolSize = 256 * 1024;
  const options: MockOptions = {
    ...flags,
    onIgnored: quiet ? undefined : ({ message }) => warn([message]),
    onError: (error) => console.error(errorText(error)),
  };
  let mock = await prepareMock(options);
  const server = await listen(
    (request, response) => {
      if (!quiet) logRequest(request, response, mock.contract);
      mock.app(request, response);
    },
    options.port,
    options.host,
    MESSAGE_CLASSES,
  );
  const watcher = new Watcher(async () => {
    mock = (await reload(options)) ?? mock;
    watcher.watch(sourcesOf(mock, options));
  });
  watcher.watch(sourcesOf(mock, options));
  const stopped = nextSignal();
  print(banner(mock.contract, server.url, options));
  warn(mock.warnings);
  await stopped;
  watcher.close();
  await server.close();
}

/** A data folder is watched itself, for the files that are added to it. */
function sourcesOf({ files }: PreparedMock, { data }: MockOptions): string[] {
  return data === undefined ? files : [...files, data];
}

async function reload(options: MockOptions): Promise<PreparedMock | undefined> {
  try {
    const mock = await prepareMock(options);
    console.log('Reloaded, with fresh rows.');
    warn(mock.warnings);
    return mock;
  } catch (error) {
    console.error(`${errorText(error)}\nStill serving the last version that loaded.`);
    return undefined;
  }
}

function nextSignal(): Promise<unknown> {
  return new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
}
