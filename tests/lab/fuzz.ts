// tests/lab/run fuzz.ts [SECONDS]: runs each of fuzzers.ts for that much CPU time.

import { Engine } from '../../sim/lab/page/src/engine/engine';
import { writeFormats } from './formats';
import { fuzzersOf } from './fuzzers';

const seconds = Number(process.argv[2] ?? 60);

void Engine.load().then((engine) => {
  for (const [name, fuzzer] of Object.entries(fuzzersOf(engine, writeFormats()))) {
    const start = process.cpuUsage();
    let inputs = 0;
    for (; process.cpuUsage(start).user < seconds * 1e6; inputs++) fuzzer();
    console.log(`${name}: ${seconds} s, ${inputs} inputs, no finding`);
  }
});
