import type { Lab } from '../state/lab';
import { checkbox, readouts, slider } from '../ui/controls';
import { countOf, percent } from '../ui/format';
import { paragraphs, type Lesson } from './lesson';
import { brightnessSlider } from './shared_controls';

const hasGhosts = ({ frame }: Lab) => frame.settled && frame.ghosts.length > 0;

export const ghosting: Lesson = {
  id: 'ghosting',
  tab: 'Ghosting',
  title: 'Ghosting',
  // "1 2 3 4 ", so that the ghosts have dark digits to fall on.
  start: { panel: 'seg7x8', ram: [0x06, 0, 0x5b, 0, 0x4f, 0, 0x66, 0], turnOffUs: 25 },
  views: [],
  wave: { bus: false, outputs: ['SEG2', 'SEG3', 'GRID1', 'GRID2', 'GRID3'], span: 1.2e-3 },
  introduction: paragraphs(
    `A real pin takes a moment to turn off. If the next digit’s GRID comes on before the last
     digit’s SEG wires have let go, it briefly shows its neighbour’s shape: a *ghost*.`,
    `So the chip leaves a dark gap around each change. This is *blanking*. A real TM1640 always does
     it; our Verilog has a switch to turn it off.`,
  ),
  controls: (lab) => [
    checkbox({
      label: 'Blanking',
      get: () => lab.settings.blanking,
      set: (blanking) => lab.change({ blanking }),
    }),
    slider({
      label: 'Pins turn off in',
      min: 0,
      max: 120,
      get: () => lab.settings.turnOffUs,
      set: (turnOffUs) => lab.change({ turnOffUs }),
      describe: (microseconds) => `${microseconds} µs`,
    }),
    readouts({
      'Ghost LEDs': () => String(lab.frame.ghosts.length),
      'Brightest ghost': () => percent(lab.frame.ghostShare),
    }),
  ],
  goals: [
    {
      task: 'Switch the blanking off, and look between the digits.',
      isMet: (lab) => hasGhosts(lab) && !lab.settings.blanking,
      outcome: ({ frame }) =>
        `${countOf(frame.ghosts.length, 'LED')} that should be dark now glow. In the waveform, the
         tail of one slot overlaps the next.`,
    },
    {
      task: 'Switch it on again. How slow must the pins be to beat it?',
      isMet: (lab) => hasGhosts(lab) && lab.settings.blanking,
      outcome: (lab) =>
        `The gap on each side of a change is a sixteenth of a slot,
         ${Math.round(lab.slotLength / 16e-6)} µs.
         That is why the widest duty is 14/16, and not 16/16.`,
    },
    {
      task: 'Leave the pins that slow, and cure the ghosts from software.',
      controls: brightnessSlider,
      isMet: (lab) =>
        lab.frame.settled && !hasGhosts(lab) && lab.settings.turnOffUs > lab.slotLength / 16e-6,
      outcome: () => 'A shorter pulse leaves a longer gap. If a display ghosts, try dimming it.',
    },
  ],
};
