// Each lesson as a student would do it. A step is checked to be unmet before its last move.

import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { decades, drawn, press, reads, slide } from './browser';

/** Does `move`, which must be what meets goal `number`; its outcome must match `outcome`. */
async function meet(page: Page, number: number, move: () => Promise<unknown>, outcome: RegExp) {
  await drawn(page);
  assert.equal(await page.locator('.goals .met').count(), number - 1);
  await move();
  const said = await page
    .locator('.goals .met .outcome')
    .nth(number - 1)
    .innerText();
  assert.match(said.replace(/\s+/g, ' '), outcome);
}

async function pressAll(page: Page, ...names: string[]): Promise<void> {
  for (const name of names) await page.getByRole('button', { name, exact: true }).press('Enter');
}

async function multiplexing(page: Page): Promise<void> {
  await pressAll(page, 'SEG2', 'SEG3');
  await meet(page, 1, () => pressAll(page, 'GRID1'), /through GRID1/);
  await pressAll(page, 'GRID2', 'GRID3');
  await meet(page, 2, () => pressAll(page, 'GRID4'), /cannot differ/);
  await reads(page, '1111');
  await press(page, 'Let the chip switch');
  // 16 slots of 224 cycles at 450 kHz.
  await meet(page, 3, () => slide(page, 'Slow time down', 0), /500 µs, .* 126 times a second/);
}

async function persistence(page: Page): Promise<void> {
  // A frame is 3584 cycles.
  await slide(page, 'Oscillator', decades(300e3));
  await meet(page, 1, () => slide(page, 'Oscillator', decades(100e3)), /At 28 Hz/);
  await slide(page, 'Oscillator', decades(450e3));
  await meet(page, 2, () => slide(page, 'Oscillator', decades(224e3)), /About 6[23] Hz/);
}

async function brightness(page: Page): Promise<void> {
  // CIE lightness is 116 × ∛(duty / 14) − 16.
  for (const level of [6, 5, 4, 3, 2, 1]) await slide(page, 'Brightness', level);
  await meet(page, 1, () => slide(page, 'Brightness', 0), /32% as bright/);
  await slide(page, 'Brightness', 2);
  await meet(page, 2, () => slide(page, 'Brightness', 1), /45% as bright/);
  await slide(page, 'Brightness', 4);
  await meet(page, 3, () => slide(page, 'Brightness', 3), /88% as bright/);
}

async function ghosting(page: Page): Promise<void> {
  const blanking = page.getByRole('checkbox', { name: 'Blanking' });
  // Each dark digit gets the shapes on both sides of it: 1|2, 2|3, 3|4 and 4 have 6, 6, 6 and 4.
  await meet(page, 1, () => blanking.uncheck(), /^22 LEDs/);
  await blanking.check();
  await slide(page, 'Pins turn off in', 31);
  await meet(page, 2, () => slide(page, 'Pins turn off in', 32), /31 µs/);
  await slide(page, 'Pins turn off in', 55);
  await slide(page, 'Brightness', 6);
  await meet(page, 3, () => slide(page, 'Brightness', 5), /longer gap/);
}

async function current(page: Page): Promise<void> {
  // With n LEDs and R ohms, each takes 6 V / (200 Ω + R + n × 0.3 V / 140 mA) above 25 mA, and
  // 3 V / (80 Ω + R + n × 0.3 V / 140 mA) below.
  await slide(page, 'Brightness', 3);
  await meet(page, 1, () => slide(page, 'Brightness', 2), /still 29 mA/);
  await slide(page, 'LEDs lit in each digit', 7);
  await meet(page, 2, () => slide(page, 'LEDs lit in each digit', 8), /^221 mA .* 200 mA/);
  await meet(page, 3, () => slide(page, 'Resistor in each SEG wire', 47), /167 mA/);
}

async function byHand(page: Page): Promise<void> {
  await meet(page, 1, () => pressAll(page, 'DIN'), /listening/);
  const [same, other] = [
    ['CLK', 'CLK'],
    ['CLK', 'DIN', 'CLK'],
  ];
  await pressAll(page, ...[other, same, same, same, other, same, same].flat(), 'CLK', 'DIN');
  await meet(page, 2, () => pressAll(page, 'CLK'), /brightness 7/);
  await pressAll(page, ...other);
  await meet(page, 3, () => pressAll(page, 'DIN'), /all there is/);
  await reads(page, 'HELL0');
}

async function setupAndHold(page: Page): Promise<void> {
  await slide(page, 'Data changes', 900);
  await meet(page, 1, () => slide(page, 'Data changes', 910), /90 ns before/);
  await slide(page, 'Data changes', 100);
  await meet(page, 2, () => slide(page, 'Data changes', 90), /90 ns after/);
  await slide(page, 'Data changes', 110);
  await meet(page, 3, () => slide(page, 'Data changes', 100), /Exactly at the limit/);
}

async function charlieplexing(page: Page): Promise<void> {
  const box = (name: string) => page.getByRole('checkbox', { name });
  await meet(page, 1, () => box('Break that LED').check(), /goes dark/);
  // The datasheet has an LED from DA2 to each of the seven other pins, and from each to DA0.
  await meet(page, 2, () => box('Open-LED detection').uncheck(), /^14 LEDs/);
}

export const WALKS: Record<string, (page: Page) => Promise<void>> = {
  multiplexing,
  persistence,
  brightness,
  ghosting,
  current,
  'by-hand': byHand,
  'setup-and-hold': setupAndHold,
  charlieplexing,
};
