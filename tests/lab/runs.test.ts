import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { checkReport, press, reads, says, scratchFile, slide, writePage } from './browser';
import { pageTest } from './suite';

async function savedReport(page: Page): Promise<unknown> {
  const download = page.waitForEvent('download');
  await press(page, 'Save the report as JSON');
  return JSON.parse(readFileSync(await (await download).path(), 'utf8'));
}

async function drop(page: Page, name: string, text: string): Promise<void> {
  await page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
    },
    { name, text },
  );
}

const capture = (name: string) => `waveforms/captures/${name}.vcd`;

// It has keys, a power cycle, a check half-way that fails, and a timing error that it expects.
const SCENARIO = `version: 1
chip: tm1638
panel: led-and-key
steps:
  - show: "42"
  - expect: {text: "43"}
  - press: S3
  - wait: 10ms
  - send: 42
  - power-cycle
  - timing: {clk-high: 300ns}
  - show: "7"
  - wait: 500ms
  - expect: {text: "7"}
  - wait: 500ms
expect: {findings: clk-high}
`;

const RUNS: Record<string, string[]> = {
  'timing errors': [capture('too-fast')],
  options: [
    ...[capture('stray-mark'), '--panel', 'waveforms/panels/shop-scale.yaml', '--osc', '400kHz'],
    ...['--deny', 'warnings', '--allow', 'uninitialised-ram', '--assume', 'overflow=ignore'],
    ...['--mcu-vdd', '3.3V', '--expect-brightness', '1'],
  ],
  'a scenario': [scratchFile('keys.yaml', SCENARIO)],
};

for (const [name, args] of Object.entries(RUNS)) {
  pageTest(`the page and check agree on ${name}`, { file: writePage(...args) }, async (page) => {
    assert.deepEqual(await savedReport(page), checkReport(...args));
  });
}

pageTest('the page and check agree on a dropped VCD', {}, async (page) => {
  await drop(page, 'clock.vcd', readFileSync(capture('tm1637-clock'), 'utf8'));
  assert.deepEqual(await savedReport(page), checkReport(capture('tm1637-clock')));

  await page.getByRole('combobox', { name: 'Chip' }).selectOption('tm1637');
  await page.getByRole('combobox', { name: 'Panel' }).selectOption('tm1637-clock');
  await reads(page, '12:34');
  const board = ['--chip', 'tm1637', '--panel', 'tm1637-clock'];
  assert.deepEqual(await savedReport(page), checkReport(capture('tm1637-clock'), ...board));

  await drop(page, 'notes.txt', 'not a capture');
  await says(page, '.refusal', /notes.txt: this is not a VCD/);
  await reads(page, '12:34');
});

pageTest('a VCD in UTF-16 can be chosen, and pins can be named', {}, async (page) => {
  const text = `\uFEFF${readFileSync(capture('counter'), 'utf8').replaceAll('\n', '\r\n')}`;
  const file = { name: 'a.vcd', mimeType: 'text/plain', buffer: Buffer.from(text, 'utf16le') };
  await page.getByLabel('VCD file').setInputFiles(file);
  await reads(page, '1000');

  await page.getByRole('textbox', { name: 'Pins' }).fill('CLK=DIN,DIN=CLK');
  await press(page, 'Use');
  await says(page, '.findings', /FAIL/);

  const wires = ['a', 'b', 'c'].map((name) => `$var wire 1 ${name} ${name} $end`).join(' ');
  await drop(page, 'idle.vcd', `$timescale 1ns $end ${wires} $enddefinitions $end #0 1a 1b 1c #9`);
  await page.getByRole('textbox', { name: 'Pins of the VCD' }).fill('CLK=a,DIN=c');
  await press(page, 'Open');
  await says(page, '.guide', /idle\.vcd.*no-traffic/);
});

pageTest('a run can be wound back', { file: writePage(capture('counter')) }, async (page) => {
  await reads(page, '1000');
  await press(page, 'Pause');
  await slide(page, 'Place in the run', 0);
  await says(page, '.inside', /off, brightness 0.*\?\?/);
  await slide(page, 'Place in the run', 1000);
  await reads(page, '1000');
});

pageTest('a finding leads to its place', { file: writePage(capture('too-fast')) }, async (page) => {
  await press(page, 'Show clk-high');
  await says(page, '.inside', /in a transaction/);
  await says(page, '.wave', /8 µs across/);
  await page.waitForURL(/paused=1&at=0\.\d+/);
  const place = await page.locator('.scrubber').innerText();
  await page.reload();
  assert.equal(await page.locator('.scrubber').innerText(), place);
});

const MARKUP = '<img/src=x/onerror=alert(1)>';
const markedVcd = readFileSync(capture('counter'), 'utf8').replace(' CLK ', ` </script>${MARKUP} `);
const markedPanel = `version: 1
name: "<!--<script><img>"
parts: [{name: "</script><b>x", digits: [GRID1, GRID2, GRID3, GRID4]}]
`;
const markedPage = writePage(
  ...[scratchFile('<b>&amp;.vcd', markedVcd), '--panel', scratchFile('p.yaml', markedPanel)],
);

pageTest(
  'markup in a file, channel or panel name stays text',
  { file: markedPage },
  async (page) => {
    await reads(page, '1000');
    await says(page, '.guide', /<b>&amp;\.vcd.*panel <!--<script><img>.*<\/script><img\/src=x/);
    await drop(page, `${MARKUP}.vcd`, markedVcd);
    await says(page, '.guide', /<img\/src=x\/onerror=alert\(1\)>\.vcd.*<\/script><img/);
    await drop(page, MARKUP, '');
    await says(page, '.refusal', /^<img\/src=x/);
    assert.equal(await page.locator('img').count(), 0);
  },
);
