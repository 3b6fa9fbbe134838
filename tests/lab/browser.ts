// Opens pages that the program wrote, from file://, in the Chromium that is on the PATH.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';

export const PROGRAM = process.env.TM16SIM ?? 'build/tm16sim';
const PATIENCE_MS = 30_000;

export const DESKTOP = { viewport: { width: 1440, height: 1000 } };
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export function scratchFile(name: string, content = ''): string {
  const path = join(mkdtempSync(join(tmpdir(), 'lab-')), name);
  writeFileSync(path, content);
  return path;
}

/** `tm16sim lab ...args`. Returns the page's path. */
export function writePage(...args: string[]): string {
  const path = scratchFile('lab.html');
  execFileSync(PROGRAM, ['lab', ...args, '-o', path]);
  return path;
}

/** What `check` says, less the input's folder, which a page does not hold. */
export function checkReport(...args: string[]): unknown {
  const { stdout } = spawnSync(PROGRAM, ['check', ...args, '--format', 'json']);
  return JSON.parse(stdout.toString().replaceAll(`${dirname(args[0] ?? '')}/`, ''));
}

export function launch(): Promise<Browser> {
  const executablePath = execFileSync('sh', ['-c', 'command -v chromium']).toString().trim();
  return chromium.launch({ executablePath, args: ['--disable-quic'] });
}

export interface Visit extends BrowserContextOptions {
  file: string;
  fragment?: string;
}

/** Runs `use` on the page, and fails if the page logs an error or asks for anything but itself. */
export async function visit(
  browser: Browser,
  { file, fragment = '', ...options }: Visit,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const context = await browser.newContext({ ...DESKTOP, offline: true, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const page = await context.newPage();
  const address = pathToFileURL(file).href;
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`console: ${message.text()}`);
  });
  page.on('request', (request) => {
    if (request.url().split('#')[0] !== address) faults.push(`request: ${request.url()}`);
  });
  try {
    await page.goto(address + fragment);
    await page.locator('h1').waitFor();
    await use(page);
  } finally {
    await context.close();
    assert.deepEqual(faults, []);
  }
}

/** Waits until the page has drawn what it was last told. */
export async function drawn(page: Page): Promise<void> {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  });
}

export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole('button', { name, exact: true }).click();
}

/** A logarithmic slider counts in hundredths of a decade. */
export async function slide(page: Page, name: string, place: number): Promise<void> {
  await page.getByRole('slider', { name, exact: true }).fill(String(Math.round(place)));
  await drawn(page);
}

export const decades = (value: number) => 100 * Math.log10(value);

export async function reads(page: Page, text: string): Promise<void> {
  await page.getByRole('img', { name: `The display reads "${text}"`, exact: true }).waitFor();
}

/** Waits until an element's visible text, with each run of spaces as one, matches. */
export async function says(page: Page, selector: string, pattern: RegExp): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  const text = async () => (await page.locator(selector).innerText()).replace(/\s+/g, ' ');
  await page.locator(selector).waitFor();
  while (!pattern.test(await text()) && Date.now() < deadline) await drawn(page);
  assert.match(await text(), pattern);
}

/** Which of a row of `count` digits have a bright pixel on the screen, counted from 1. */
export async function litDigits(page: Page, count: number): Promise<number[]> {
  await drawn(page);
  await drawn(page);
  return page.locator('.panel canvas').evaluate((canvas: HTMLCanvasElement, digits) => {
    const [margin, cell] = [18, 60];
    const scale = canvas.width / (2 * margin + digits * cell);
    const isLit = (digit: number) =>
      canvas
        .getContext('2d')
        ?.getImageData((margin + digit * cell) * scale, 0, cell * scale, canvas.height)
        .data.some((level, index) => index % 4 === 0 && level > 200);
    return Array.from({ length: digits }, (_, digit) => digit + 1).filter((n) => isLit(n - 1));
  }, count);
}
