// Fuzzers for what only the page and the WebAssembly build parse: links, and YAML, zip, gzip and
// FST by way of the stand-ins in wasm/. They have no coverage to guide them.

import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal, type Engine } from '../../sim/lab/page/src/engine/engine';
import { readLink, writeLink } from '../../sim/lab/page/src/state/link';

/** Tries one damaged input, and throws if that is worse than a refusal. */
export type Fuzzer = () => void;

const LINK =
  '#v=1&lesson=bench&chip=tm1638&panel=my%20own.yaml&ram=065B&on=1&brightness=7&keys=5&slow=1.5' +
  '&paused=0&osc=450000&turnoff=20&broken=1-9&ohms=none&hold=90&switches=3-ff&send=40/8F&at=0.25';

/** The same numbers every time. */
let state = 1640;
function below(limit: number): number {
  state = (state * 48271) % 0x7fffffff;
  return state % limit;
}

/** Half of the new bytes come from the seed itself, so that text gets its own punctuation. */
function damagedCopy(seeds: Uint8Array[]): Uint8Array {
  const bytes = Uint8Array.from(seeds[below(seeds.length)] ?? []);
  for (let changes = 1 + below(3); changes > 0; changes--) {
    bytes[below(bytes.length)] = below(2) === 0 ? below(256) : (bytes[below(bytes.length)] ?? 0);
  }
  return bytes;
}

function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal && !error.message.includes('tm16sim itself')) return undefined;
    throw error;
  }
}

/** `formats` is what writeFormats() gives. */
export function fuzzersOf(
  engine: Engine,
  formats: Record<string, string[]>,
): Record<string, Fuzzer> {
  const opener = (name: string, paths: string[]): Fuzzer => {
    assert.ok(paths.length > 0);
    const seeds = paths.map((path) => readFileSync(path));
    return () => {
      engine.keep([{ name, bytes: damagedCopy(seeds) }]);
      unlessRefused(() => engine.ask('openFiles', { options: { chip: 'tm1638' } }));
    };
  };
  const inFormats = (pattern: RegExp) =>
    Object.entries(formats).flatMap(([format, paths]) => (pattern.test(format) ? paths : []));
  const folder = 'tests/fuzz/seeds/scenario';
  const scenarios = readdirSync(folder).map((name) => join(folder, name));
  const ranges = engine.ask('ranges', {});
  assert.equal(readLink(LINK, ranges).at, 0.25);
  return {
    link() {
      const fragment = Buffer.from(damagedCopy([Buffer.from(LINK)])).toString();
      const link = unlessRefused(() => readLink(fragment, ranges));
      if (link) readLink(writeLink(link, ranges), ranges);
    },
    yaml: opener('damaged.yaml', scenarios),
    archives: opener('damaged', inFormats(/^(sigrok|DSView|gzip)/)),
    fst: opener('damaged', inFormats(/^FST/)),
  };
}
