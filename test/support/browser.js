import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
const executablePath =
  process.env.HEADRACE_TEST_CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find(existsSync);
export const skip = executablePath === undefined && 'no Chromium on PATH; HEADRACE_TEST_CHROMIUM may name one';
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

export async function launchBrowser() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: QUIET });
}
