// The npm package, installed outside the checkout, against the native program.
// `scripts/verify release` runs this. After scripts/test, so does:
//   TM16SIM_TARBALL=$(scripts/build-npm) tests/lab/run npm.test.ts

import assert from 'node:assert/strict';
import { execFileSync, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { test } from 'node:test';
import { inflateSync } from 'node:zlib';
import { writeFormats } from './formats';
import { PROGRAM, scratchFile, scratchFolder } from './program';

const COUNTER = 'waveforms/captures/counter.vcd';
const FIRMWARE = join(dirname(PROGRAM), 'firmware');
const MCS51 = join(FIRMWARE, '8051-counter.ihx');
const HOME = scratchFolder();
const tarball = process.env.TM16SIM_TARBALL ?? '';
execFileSync('npm', ['install', '--offline', '--no-audit', '--prefix', HOME, tarball]);
const INSTALLED = join(HOME, 'node_modules/.bin/tm16sim');

function run(program: string, args: string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { maxBuffer: 1e9, ...options });
  return { status, out: stdout.toString(), err: stderr.toString() };
}

function expectSame(args: string[], options?: SpawnSyncOptions): number | null {
  const native = run(resolve(PROGRAM), args, options);
  assert.deepEqual(run(INSTALLED, args, options), native, args.join(' '));
  return native.status;
}

const filesIn = (folder: string) => readdirSync(folder).map((name) => join(folder, name));

void test('every conformance case and scenario gives the same JSON', () => {
  assert.equal(expectSame(['test', 'waveforms', '--format', 'json']), 0);
});

void test('every capture, log and format gives the same check and decode', () => {
  const formats = Object.values(writeFormats()).map(([first = '']) => first);
  for (const path of [...filesIn('waveforms/captures'), ...filesIn('waveforms/logs'), ...formats]) {
    expectSame(['check', path, '--chip', 'auto', '--transactions', '--format', 'json']);
    assert.equal(expectSame(['decode', path]), 0);
  }
});

void test('the other commands give the same text and exit status', () => {
  const statuses = [
    ['send', '40', 'C0 06 5B', '8A', '--expect-text', '12'],
    ['send', '40', 'C0 06', '8A', '--timing', 'clk-high=100ns', '--verbose'],
    ['check', 'missing.vcd'],
    ['check', 'waveforms'],
    ['sweep', COUNTER, '--format', 'json'],
    ['list', 'chips'],
    ['--help'],
  ].map((args) => expectSame(args));
  assert.deepEqual(statuses, [0, 1, 2, 2, 0, 0, 0]);
  assert.equal(expectSame(['check', '-'], { input: readFileSync(COUNTER) }), 0);
});

void test('8051 firmware gives the same JSON, with its source lines', () => {
  const check = (mcu: string) => ['check', MCS51, '--mcu', mcu, '--freq=12MHz', '--for=1.25s'];
  assert.equal(expectSame([...check('stc89c52rc'), '--expect-text=001.2', '--format=json']), 0);
  assert.equal(expectSame([...check('stc15w408as'), '--format=json']), 1);
  assert.match(run(INSTALLED, check('stc15w408as')).out, /In send_byte \(counter[.]c:\d+\)/);
});

void test('every other example says that it needs the native program', () => {
  const programs = filesIn(FIRMWARE).filter((path) => /\/(avr|arduino|stm32)-.*[.]elf$/.test(path));
  const scenarios = filesIn('examples')
    .filter((path) => path.includes('/avr-'))
    .flatMap(filesIn)
    .filter((path) => /(?<!board)[.]yaml$/.test(path));
  assert.ok(programs.length > 0 && scenarios.length > 0);
  for (const args of [
    ...[...programs, ...scenarios].map((path) => [path]),
    [join(FIRMWARE, 'avr-counter.hex'), '--mcu', 'atmega328p', '--freq', '16MHz'],
    [join(FIRMWARE, 'stm32-counter.hex'), '--mcu', 'stm32f103c8'],
  ]) {
    const { status, err } = run(INSTALLED, ['check', ...args]);
    assert.match(`${status} ${err}`, /^2 .*needs the native tm16sim program/, args[0]);
  }
});

void test('it follows links, and leaves its current folder', () => {
  const folder = scratchFolder();
  symlinkSync(resolve('waveforms'), join(folder, 'linked'));
  symlinkSync('linked/captures', join(folder, 'near'));
  assert.equal(expectSame(['check', 'near/counter.vcd'], { cwd: folder }), 0);
  assert.equal(expectSame(['check', `${'../'.repeat(20)}${resolve(COUNTER)}`], { cwd: folder }), 0);
});

void test('it writes the same files, and refuses those that it cannot', () => {
  const [ours = '', native = ''] = [INSTALLED, resolve(PROGRAM)].map((program) => {
    const cwd = scratchFolder();
    const outputs = ['--picture', 'a.svg', '--picture', 'a.png', '--wave', 'a.vcd'];
    assert.equal(run(program, ['send', '40', 'C0 06', '8A', ...outputs], { cwd }).status, 0);
    assert.deepEqual(readdirSync(cwd), ['a.png', 'a.svg', 'a.vcd']);
    return cwd;
  });
  const both = (name: string) => [ours, native].map((folder) => readFileSync(join(folder, name)));
  for (const name of ['a.svg', 'a.vcd']) assert.deepEqual(both(name)[0], both(name)[1], name);
  const [pixels, nativePixels] = both('a.png').map((png) => {
    const at = png.indexOf('IDAT');
    return inflateSync(png.subarray(at + 4, at + 4 + png.readUInt32BE(at - 4)));
  });
  assert.deepEqual(pixels, nativePixels);

  for (const output of ['--picture=b.gif', '--wave=b.fst']) {
    const { status, err } = run(INSTALLED, ['send', '8A', output], { cwd: ours });
    assert.match(`${status} ${err}`, /^2 .*needs the native tm16sim program/);
  }
  assert.equal(readdirSync(ours).length, 3);
});

void test('lab writes a page with the run in it', () => {
  const page = scratchFile('lab.html');
  assert.equal(run(INSTALLED, ['lab', COUNTER, '-o', page]).status, 0);
  assert.match(readFileSync(page, 'utf8'), /id="run">"\d+ [\w+/]+"<\/script>/);
});

// Stands in for Windows: drives and a share that are folders here.
const AS_WINDOWS = String.raw`
const fs = require('node:fs');
Object.defineProperty(process, 'platform', { value: 'win32' });
process.cwd = () => 'C:\\work';
const here = (path) => typeof path !== 'string' ? path :
  path.replace(/^([A-Z]):|^\\\\server\\share/, (_, drive) => __dirname + '/' + (drive ?? 'share'))
    .replaceAll('\\', '/');
for (const name of ['existsSync', 'realpathSync', 'statSync', 'readFileSync']) {
  const original = fs[name];
  fs[name] = (path, ...rest) => original(here(path), ...rest);
}
`;

void test('it takes Windows paths and CRLF', () => {
  const shim = scratchFile('as_windows.cjs', AS_WINDOWS);
  const disks = dirname(shim);
  for (const place of ['C/work/my captures', 'D', 'share']) {
    cpSync(COUNTER, join(disks, place, 'bus.vcd'));
  }
  const rows = ['version: 1', 'steps:', '- replay: my captures\\bus.vcd', '- expect: {text: 1000}'];
  writeFileSync(join(disks, 'C/work/replay.yaml'), `\uFEFF${rows.join('\r\n')}\r\n`);
  const onWindows = (...args: string[]) =>
    run(process.execPath, ['--require', shim, INSTALLED, ...args], { cwd: join(disks, 'C/work') });

  const expected = run(PROGRAM, ['check', COUNTER, '--format', 'json']);
  for (const folder of ['my captures', '.\\my captures', 'd:', '\\\\server\\share']) {
    const path = `${folder}\\bus.vcd`;
    assert.deepEqual(onWindows('check', path, '--format', 'json'), expected, path);
  }
  assert.equal(onWindows('check', 'C:\\work\\replay.yaml', '--picture=D:\\out.svg').status, 0);
  assert.ok(existsSync(join(disks, 'D/out.svg')));
  assert.match(onWindows('test', 'C:\\work').out, /1 passed/);
  assert.match(onWindows('send', '8A', '--chip', 'a\\b').err, /a\\+b/);

  for (const kind of ['.ihx', '.cdb']) {
    const text = readFileSync(MCS51.replace(/[.]ihx$/, kind), 'utf8');
    writeFileSync(join(disks, `D/app${kind}`), text.replaceAll('\n', '\r\n'));
  }
  const tooFast = ['--mcu', 'stc15w408as', '--for', '50ms', '--format', 'json'];
  assert.deepEqual(
    onWindows('check', 'D:\\app.ihx', ...tooFast),
    run(PROGRAM, ['check', MCS51, ...tooFast]),
  );
});
