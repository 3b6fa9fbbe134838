import { after, test } from 'node:test';
import type { Page } from 'playwright-core';
import { launch, visit, writePage, type Visit } from './browser';

const browser = launch();
after(async () => (await browser).close());

/** What `tm16sim lab` writes with no input. */
export const PLAIN_PAGE = writePage();

/** A test of one visit to a page, which is PLAIN_PAGE unless `where` names another. */
export function pageTest(name: string, where: Partial<Visit>, use: (page: Page) => Promise<void>) {
  void test(name, async () => visit(await browser, { file: PLAIN_PAGE, ...where }, use));
}
