import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

const QUIET_NETWORK = ['--disable-quic', '--disable-background-networking', '--disable-component-update'];

function findChromium(): string | undefined {
  const { CHROMIUM, PATH = '' } = process.env;
  const names = CHROMIUM ? [CHROMIUM] : ['chromium', 'chromium-browser', 'google-chrome'];
  return names.flatMap((name) => PATH.split(delimiter).map((folder) => resolve(folder, name))).find(existsSync);
}

export const CHROMIUM_OPTIONS = { executablePath: findChromium(), args: QUIET_NETWORK };
