// The page's engine against the command line. It runs under Node.js, as a browser adds only time.

import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { Engine, Refusal } from '../../sim/lab/page/src/engine/engine';
import type { Options } from '../../sim/lab/page/src/engine/run_types';
import { writeFormats } from './formats';
import { fuzzersOf } from './fuzzers';
import { keepFiles, openFiles } from './open_files';
import { checkReport, PROGRAM, scratchFile, writePage } from './program';

const loading = Engine.load();
const FORMATS = writeFormats();
const COUNTER = 'waveforms/captures/counter.vcd';
const END = { seconds: 1, slowdown: 1 };

function engineTest(name: string, use: (engine: Engine) => void, skip: string | false = false) {
  void test(name, { skip }, async () => use(await loading));
}

const filesIn = (folder: string, pattern = /./) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

function expectSameReport(engine: Engine, paths: string[], flags: string[], options?: Options) {
  const [input = ''] = paths;
  assert.deepEqual(openFiles(engine, paths, options), checkReport(input, ...flags), input);
}

function refusalOf(engine: Engine, paths: string[], options: Options = {}): Refusal {
  try {
    openFiles(engine, paths, options);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  assert.fail(`${paths.join()} was opened`);
}

function expectSameRefusal(engine: Engine, path: string, ...flags: string[]): void {
  const { stderr } = spawnSync(PROGRAM, ['check', path, ...flags], { encoding: 'utf8' });
  const message = stderr.replaceAll(`${dirname(path)}/`, '');
  assert.equal(`tm16sim: ${refusalOf(engine, [path]).message}\n`, message);
}

for (const [format, paths] of Object.entries(FORMATS)) {
  engineTest(`${format} gives the report of check`, (engine) => {
    expectSameReport(engine, paths, ['--chip', 'auto']);
    assert.equal(engine.ask('seek', END).text, '12');
    assert.ok(engine.ask('survey', { options: {} }).channels.length >= 3);
  });
}

engineTest('our captures and hex logs give the report of check', (engine) => {
  for (const path of [...filesIn('waveforms/captures'), ...filesIn('waveforms/logs')]) {
    expectSameReport(engine, [path], ['--chip', 'auto']);
  }
});

engineTest(
  'the public captures give the report of check',
  (engine) => {
    const real = filesIn('../shared/real', /[.](sr|ols)$/);
    const recorded = filesIn('../shared/recordings', /[.]vcd$/);
    assert.ok(real.length > 0 && recorded.length > 0);
    for (const path of [...real, ...recorded]) expectSameReport(engine, [path], ['--chip', 'auto']);
  },
  !existsSync('../shared') && '../shared is absent',
);

engineTest('scenarios give the report of check', (engine) => {
  const panels = filesIn('waveforms/panels');
  for (const path of filesIn('waveforms/scenarios')) {
    keepFiles(engine, [path]);
    const { cases } = engine.ask('survey', { options: {} });
    expectSameReport(engine, [path, ...panels], cases.length > 0 ? ['--case', '1'] : []);
  }
});

engineTest('a scenario finds a file of another folder by its name, or names it', (engine) => {
  const steps = 'version: 1\nsteps:\n  - replay: ../captures/counter.vcd\n';
  const scenario = scratchFile('replay.yaml', steps);
  openFiles(engine, [COUNTER, scenario]);
  assert.equal(engine.ask('contents', {}).name, 'replay.yaml');
  assert.match(refusalOf(engine, [scenario]).message, /counter.vcd: cannot open it/);
});

engineTest('a panel file beside a capture is used, unless another panel is chosen', (engine) => {
  const [capture, panel] = ['waveforms/captures/scale.vcd', 'waveforms/panels/shop-scale.yaml'];
  expectSameReport(engine, [capture, panel], ['--chip', 'auto', '--panel', panel]);
  const options = { chip: 'tm1640', panel: 'matrix8x8', allow: ['flicker'], pins: '' };
  expectSameReport(engine, [capture, panel], ['--panel', 'matrix8x8'], options);
  assert.match(refusalOf(engine, [panel]).message, /nothing to judge/);
});

engineTest('the displays of a board share one clock', (engine) => {
  const pins = 'pins: {CLK: CLK, DIN: DIO, STB: STB}';
  const board = scratchFile(
    'board.yaml',
    `version: 1\ndisplays:\n  - {name: a, chip: tm1638, ${pins}}\n` +
      `  - {name: b, chip: tm1638, panel: seg7x1, ${pins}}\n`,
  );
  expectSameReport(engine, [...(FORMATS.VCD ?? []), board], ['--board', board]);
  engine.ask('seek', END);
  const shown = engine.ask('moments', {}).map(({ time, text }) => `${text} at ${time}`);
  assert.deepEqual(shown, ['12 at 1', '1 at 1']);
  assert.equal(engine.ask('display', { index: 1 }).digits, 1);
  assert.equal(engine.ask('report', {}).final.text, '1');
});

engineTest('it tells what it found, and lists the transactions', (engine) => {
  const stages: string[] = [];
  engine.onProgress = (stage) => stages.push(stage);
  openFiles(engine, FORMATS.sigrok ?? []);
  assert.deepEqual([...new Set(stages)], ['searching', 'judging']);

  const [display] = engine.ask('contents', {}).displays;
  assert.ok(display?.candidates.includes('tm1638'));
  assert.deepEqual(display?.pins, { CLK: 'CLK', DIN: 'DIO', STB: 'STB' });
  const items = engine.ask('transactions', { from: 1, count: 5 });
  const listed = items.map(({ number, hex }) => `${number}: ${hex}`);
  assert.deepEqual(listed, ['2: C0 06 00 5B', '3: 8A']);
  assert.equal(engine.ask('position', { seconds: items[0]?.from ?? 0 }).transaction, 1);
});

engineTest('each screen can be seen where it is listed, in any order', (engine) => {
  openFiles(engine, [COUNTER]);
  const screens = engine.ask('screens', { from: 0, count: 100 });
  assert.deepEqual(screens.map(({ text }) => text), ['0998', '0999', '1000']);
  for (const { seenAt, text, lit } of screens.reverse()) {
    const moment = engine.ask('seek', { seconds: seenAt, slowdown: 1 });
    assert.equal(moment.text, text);
    assert.ok(lit.every((site) => (moment.seen[site] ?? 0) > 0));
  }
});

engineTest('a finding has its first and its worst place', (engine) => {
  openFiles(engine, ['waveforms/captures/too-fast.vcd']);
  const inNs = (seconds?: number) => seconds && Math.round(seconds * 1e9);
  const places = engine.ask('places', {});
  assert.deepEqual(
    places.map(({ rule, first, worst }) => [rule, inNs(first.at), inNs(worst?.at)]),
    engine.ask('report', {}).findings.map((it) => [it.rule, it.first_ns, it.worst?.at_ns]),
  );
  assert.equal(places[0]?.first.transaction, 1);
});

engineTest('damaged files are refused as check refuses them', (engine) => {
  for (const format of ['gzip', 'sigrok', 'FST with zlib']) {
    const [path = ''] = FORMATS[format] ?? [];
    const half = readFileSync(path).subarray(0, statSync(path).size / 2);
    expectSameRefusal(engine, scratchFile(basename(path), half), '--chip', 'auto');
  }
  const stored = readFileSync(FORMATS['DSView, stored in ZIP64']?.[0] ?? '');
  stored.write('X', stored.indexOf('probe0'));
  expectSameRefusal(engine, scratchFile('flipped.dsl', stored), '--chip', 'auto');
});

engineTest('no damage to a file or a link is worse than a refusal', (engine) => {
  for (const fuzzer of Object.values(fuzzersOf(engine, FORMATS))) {
    for (let copies = 0; copies < 30; copies++) fuzzer();
  }
});

engineTest('an FST on which its library loops for ever is refused', (engine) => {
  // The last block of names wins. This one ends in the middle of a scope.
  const names = Buffer.from('\xFE\0top\0x', 'latin1');
  const head = Buffer.alloc(17);
  const packed = gzipSync(names);
  head.writeUInt8(4);
  head.writeBigUInt64BE(BigInt(16 + packed.length), 1);
  head.writeBigUInt64BE(BigInt(names.length), 9);
  const sound = readFileSync(FORMATS['FST with zlib']?.[0] ?? '');
  engine.keep([{ name: 'stuck.fst', bytes: Buffer.concat([sound, head, packed]) }]);
  assert.throws(() => engine.ask('openFiles', { options: {} }), /the FST file is damaged$/);
});

engineTest('mistakes in YAML are told as check tells them', (engine) => {
  for (const steps of [
    'steps:\n  - shwo: "é1"',
    'name: "é"\nname: b',
    'steps: [{show: "é", wait: 5 hours}]',
    'steps:\n  - show:',
    'steps:\n  - show: *nothing',
    'steps:\n  - &a {show: 1}\n  - *a\n  - bad',
    'steps:\n  - show: 1\n---\nmore: 2',
    `steps: ${'['.repeat(99)}${']'.repeat(99)}`,
  ]) {
    expectSameRefusal(engine, scratchFile('wrong.yaml', `version: 1\n${steps}\n`));
  }
  for (const [steps, problem] of [
    ['steps:\n  - show: "1', 'a quote is never closed'],
    ['steps:\n  - show: !tag 1', 'tags are not supported'],
    ['steps: [wait: 1s', 'expected a comma or ]'],
    ['steps:\n  - show: 1\n - show: 2', 'check the indentation'],
    [`steps: ${'['.repeat(99_999)}`, 'nested'],
  ] as const) {
    const { message } = refusalOf(engine, [scratchFile('wrong.yaml', `version: 1\n${steps}\n`)]);
    assert.ok(message.startsWith('wrong.yaml:') && message.includes(problem), message);
  }
});

engineTest('a refusal names the options that may mend it', (engine) => {
  assert.deepEqual(refusalOf(engine, [COUNTER], { pins: 'CLK=none' }).options, ['pins']);
});

engineTest('firmware that needs a helper is refused with the reason', (engine) => {
  for (const kind of ['elf', 'hex']) {
    const firmware = join(dirname(PROGRAM), `firmware/avr-counter.${kind}`);
    const { message } = refusalOf(engine, [firmware], { mcu: 'atmega328p' });
    assert.match(message, /needs the native tm16sim program/);
  }
});

void test('the page is one file of under 3 MB', () => {
  assert.ok(statSync(writePage()).size < 3e6);
});
