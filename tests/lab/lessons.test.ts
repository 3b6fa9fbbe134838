import assert from 'node:assert/strict';
import { drawn, press, reads } from './browser';
import { pageTest } from './suite';
import { WALKS } from './walks';

pageTest('every lesson can be walked, one after the other', {}, async (page) => {
  await press(page, 'Start the lessons');
  for (const [id, walk] of Object.entries(WALKS)) {
    await page.waitForURL(new RegExp(`lesson=${id}&`));
    await walk(page);
    if (id !== 'charlieplexing') await page.getByRole('button', { name: /^Next: / }).click();
  }
  await drawn(page);
  const tabs = page.getByRole('navigation').getByRole('button');
  assert.equal(await page.locator('.tab.finished').count(), (await tabs.count()) - 1);
});

pageTest(
  'the circuit’s switches can be clicked',
  { fragment: '#v=1&lesson=multiplexing' },
  async (page) => {
    // The eight rows come first, and then the columns.
    for (const pin of [0, 1, 2, 9]) await page.locator('.pin .target').nth(pin).click();
    await reads(page, ' 7');
  },
);

pageTest(
  'the first lesson can be begun from a link to its end',
  { fragment: '#v=1&lesson=multiplexing&switches=none' },
  async (page) => {
    for (const name of ['Take the switches back', 'SEG2', 'SEG3', 'GRID1']) await press(page, name);
    await reads(page, '1');
  },
);

pageTest('the eye is said to be a model', { fragment: '#v=1&lesson=persistence' }, async (page) => {
  assert.match(await page.locator('.guide').innerText(), /The eye here is a model/);
});
