import type { Lab } from '../state/lab';
import { readouts, slider } from '../ui/controls';
import { quantity } from '../ui/format';
import { hasFinding, paragraphs, type Lesson } from './lesson';

const shortest = (lab: Lab, rule: string) =>
  quantity((lab.report.timing[rule]?.min_ns ?? 0) * 1e-9, 's');

const judged = (lab: Lab, rule: string) =>
  hasFinding(lab, rule) ? `only ${shortest(lab, rule)}` : 'met';

/** A few bits around the first change of DIO, which is where a finding points. */
function showBits(lab: Lab): void {
  const [from] = lab.lastBurst();
  lab.wantedSpan = [from + 7e-6, from + 12e-6];
}

export const setupAndHold: Lesson = {
  id: 'setup-and-hold',
  tab: 'Setup and hold',
  title: 'Break setup and hold',
  start: { chip: 'tm1638', ram: [0x6d, 0, 0x79, 0, 0x78, 0, 0x3e, 0, 0x73], holdNs: 500 },
  views: ['findings'],
  wave: { bus: true, outputs: [], shadesLimits: true },
  begin: showBits,
  introduction: paragraphs(
    `A flip-flop needs its input to be still for a moment before the clock edge, the *setup* time,
     and for a moment after it, the *hold* time. This TM1638 asks for 100 ns of each.`,
    `Here CLK rises every 1000 ns, and you choose when the data changes. The simulated chip always
     keeps up; a real one might take the wrong bit, and only on some days.`,
  ),
  controls: (lab) => [
    slider({
      label: 'Data changes',
      min: 10,
      max: 990,
      step: 10,
      get: () => lab.settings.holdNs ?? 500,
      set(holdNs) {
        lab.change({ holdNs });
        showBits(lab);
      },
      describe: (nanoseconds) => `${nanoseconds} ns after CLK rises`,
    }),
    readouts({ Hold: () => judged(lab, 'hold'), Setup: () => judged(lab, 'setup') }),
  ],
  goals: [
    {
      task: 'Change the data too late.',
      isMet: (lab) => hasFinding(lab, 'setup'),
      outcome: (lab) =>
        `Setup is broken: the bit arrives ${shortest(lab, 'setup')} before its edge.`,
    },
    {
      task: 'Change it too early.',
      isMet: (lab) => hasFinding(lab, 'hold'),
      outcome: (lab) => `Hold is broken: the bit leaves ${shortest(lab, 'hold')} after its edge.`,
    },
    {
      task: 'Find the earliest change that passes.',
      needsStop: true,
      isMet: ({ report }) =>
        report.verdict === 'pass' && report.timing.hold?.min_ns === report.timing.hold?.limit_ns,
      outcome: () => 'Exactly at the limit passes. Halfway between the edges leaves the most room.',
    },
  ],
};
