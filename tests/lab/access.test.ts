import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import {
  decades,
  drawn,
  litDigits,
  PHONE,
  press,
  reads,
  says,
  scratchFile,
  slide,
  writePage,
} from './browser';
import { pageTest } from './suite';

/** Presses Tab until the focus is on the control with this name. */
async function tabTo(page: Page, name: string): Promise<void> {
  const focused = () =>
    page.evaluate(() => {
      const element = document.activeElement;
      return element?.getAttribute('aria-label') ?? element?.textContent ?? '';
    });
  for (let presses = 0; !(await focused()).startsWith(name); presses++) {
    assert.ok(presses < 40, `Tab does not reach ${name}`);
    await page.keyboard.press('Tab');
  }
}

async function type(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

pageTest('the bench works by keyboard', { fragment: '#v=1&ram=06&paused=1' }, async (page) => {
  await tabTo(page, 'Brightness');
  await type(page, 'ArrowLeft');
  await says(page, '.inside', /brightness 6/);
  await tabTo(page, 'Slot');
  await type(page, 'Enter');
  await says(page, '.inside', /slot 2/);
  await tabTo(page, 'Address 00 bit 0');
  await type(page, 'Space', 'ArrowRight', 'ArrowDown', 'Space', 'ArrowDown', 'Space');
  await reads(page, '71');
  await tabTo(page, 'Waveform');
  await type(page, '+', '+');
  await says(page, '.wave', /2 ms across/);
});

pageTest('nothing is wider than a phone', PHONE, async (page) => {
  for (const tab of await page.getByRole('navigation').getByRole('button').all()) {
    await tab.tap();
    await drawn(page);
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    assert.equal(width, PHONE.viewport.width, await tab.innerText());
  }
});

pageTest('it asks before it flashes', { fragment: '#v=1&slow=100' }, async (page) => {
  await says(page, '.caution', /would flash.*seizures/);
  assert.equal((await litDigits(page, 16)).length, 16);
  await press(page, 'Show the flashing');
  assert.ok((await litDigits(page, 16)).length <= 3);
  await press(page, 'Stop flashing');
  assert.equal((await litDigits(page, 16)).length, 16);

  await slide(page, 'Slow time down', 0);
  assert.ok(await page.locator('.caution').isHidden());
  await slide(page, 'Oscillator', decades(50e3));
  await says(page, '.caution', /would flash/);
});

const FLICKERING = scratchFile(
  'flicker.yaml',
  'version: 1\nsteps: [{show: "8"}, {wait: 50ms}, {send: 80}, {wait: 40ms}, {send: 8F}]\n',
);

pageTest(
  'it asks before it replays a run that flickers',
  { file: writePage(FLICKERING) },
  async (page) => {
    await slide(page, 'Place in the run', 0);
    await says(page, '.caution', /This run flickers/);
    await says(page, '.scrubber', /run 0 s/);
    await press(page, 'Show the flashing');
    await says(page, '.scrubber', /after its end/);
  },
);

const CALM = { fragment: '#v=1&slow=10000', reducedMotion: 'reduce' } as const;

pageTest('it honours reduced motion', CALM, async (page) => {
  await says(page, '.caution', /reduced motion/);
  assert.equal((await litDigits(page, 16)).length, 16);
  assert.equal(await page.evaluate(() => document.getAnimations().length), 0);
  await press(page, 'Frame');
  assert.deepEqual(await litDigits(page, 16), [1]);
});
