// A real browser: the one that CHROME_PATH names, or else the Chromium from npm, or else an installed Chrome.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, beforeEach } from 'vitest';
import { unpackChromium } from './npm-chromium.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

function installedChrome() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(
    existsSync,
  );
  // Playwright knows where each system installs Chrome.
  return executablePath ? { executablePath } : { channel: 'chrome' };
}

const launch = (options) => chromium.launch({ ...options, args: ['--disable-gpu', '--disable-quic'] });

/** Resolves to `{ browser }`, or to `{ problem }` where none starts and the tests may be skipped. */
async function startBrowser() {
  if (process.env.CHROME_PATH) return { browser: await launch({ executablePath: process.env.CHROME_PATH }) };
  const errors = [];
  for (const find of [unpackChromium, installedChrome]) {
    try {
      return { browser: await launch(await find()) };
    } catch (error) {
      errors.push(error);
    }
  }
  const reasons = errors.map(({ message }) => message.split('\n')[0]).join('; ');
  const problem = `No browser starts (${reasons}). Install Chrome, or set CHROME_PATH to its executable.`;
  if (process.env.CI) throw new AggregateError(errors, problem);
  return { problem };
}

/**
 * Keeps a browser open for the tests of the calling file. The function that it returns opens a page,
 * with a list that gathers the page's uncaught errors and what it logs as an error.
 */
export function useBrowser() {
  let browser, problem;
  beforeAll(async () => {
    ({ browser, problem } = await startBrowser());
    if (problem) process.stderr.write(`Skipping the browser tests. ${problem}\n`);
  });
  beforeEach(({ skip }) => skip(!browser, problem));
  afterAll(() => browser?.close());

  return async function openPage(options) {
    const page = await browser.newPage(options);
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error') errors.push(message.text());
    });
    return { page, errors };
  };
}
