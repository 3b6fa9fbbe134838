import { checkbox, readouts } from '../ui/controls';
import { countOf } from '../ui/format';
import { paragraphs, type Lesson } from './lesson';

export const charlieplexing: Lesson = {
  id: 'charlieplexing',
  tab: 'Charlieplexing',
  title: 'Charlieplexing, and an open LED',
  start: { chip: 'tm1643', panel: 'matrix16x8', ram: [0x01], paused: true },
  views: ['time', 'circuit'],
  introduction: paragraphs(
    `The TM1643 lights 128 LEDs with only 18 pins. Each pin can source, sink or float, so it is both
     a row and a column; the dots on the diagonal join the two. Nine pins then have room for 9 × 8
     LEDs. This is *charlieplexing*.`,
    'Time is paused in the first slot, with one LED lit, from DA2 to DA0.',
  ),
  controls: (lab) => [
    checkbox({
      label: 'Break that LED',
      get: () => lab.settings.broken.length > 0,
      set: (isBroken) => lab.change({ broken: isBroken ? [0] : [] }),
    }),
    readouts({ 'LEDs wrongly lit': () => String(lab.frame.ghosts.length) }),
  ],
  goals: [
    {
      task: 'Break the LED, so that it is an open circuit.',
      isMet: ({ board, moment }) =>
        board.sites.some(({ broken }, site) => broken && moment.mean[site] === 0),
      outcome: () =>
        'It goes dark, and DA2’s switch stays open: the chip tests each LED before it drives it.',
    },
    {
      task: 'Why does it bother? Switch the test off.',
      controls: (lab) =>
        checkbox({
          label: 'Open-LED detection',
          get: () => lab.settings.detectOpenLeds,
          set: (detectOpenLeds) => lab.change({ detectOpenLeds }),
        }),
      isMet: ({ frame }) => frame.settled && frame.ghosts.length > 0,
      outcome: ({ frame }) =>
        `${countOf(frame.ghosts.length, 'LED')} light in its place. The current finds every path
         through two LEDs and a floating pin. A sound LED holds the voltage too low for those. (On
         a real board they would share the current, and be dim.)`,
    },
  ],
};
