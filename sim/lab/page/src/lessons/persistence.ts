import type { Lab } from '../state/lab';
import { readouts } from '../ui/controls';
import { percent, quantity } from '../ui/format';
import { eyePlot, SPAN } from './eye_plot';
import { paragraphs, type Lesson } from './lesson';
import { oscillatorSlider } from './shared_controls';

/** Near enough to the limit of flicker to count as having found it. */
const NEARLY_VISIBLE = 0.03;

const frameRate = (lab: Lab) => quantity(1 / lab.moment.frameLength, 'Hz', 2);

export const persistence: Lesson = {
  id: 'persistence',
  tab: 'Persistence',
  title: 'Persistence of vision',
  start: {},
  views: [],
  wave: { bus: false, outputs: ['GRID1', 'GRID2', 'GRID16'], span: SPAN },
  figure: eyePlot,
  introduction: paragraphs(
    `Each digit is dark nearly all the time, yet you see no gaps. The eye blurs the last few
     hundredths of a second together, so flashes that come often enough fuse into steady light.`,
    `*The eye here is a model.* Your screen is too slow to show the real flashes, so the page passes
     them through a filter that is set to fuse at about 60 a second. Real eyes differ, and see more
     flicker in bright light and out of their corners.`,
  ),
  controls: (lab) => [
    oscillatorSlider(lab),
    readouts({
      'Frame rate': () => quantity(1 / lab.moment.frameLength, 'Hz'),
      'Ripple in the eye': () => `±${percent(lab.frame.flicker)}`,
      Looks: () => (lab.frame.flickerIsVisible ? 'flickery' : 'steady'),
    }),
  ],
  goals: [
    {
      task: 'The oscillator paces the scan. Slow it down until the display flickers.',
      isMet: ({ frame }) => frame.flickerIsVisible,
      outcome: (lab) => `At ${frameRate(lab)} the light fades visibly between two flashes.`,
    },
    {
      task: 'Speed it up again, and stop where the flicker has only just gone.',
      needsStop: true,
      isMet: ({ frame }) => !frame.flickerIsVisible && frame.flicker > NEARLY_VISIBLE,
      outcome: (lab) =>
        `About ${frameRate(lab)} is enough for this eye. The TM1640 scans twice as fast, which
         leaves room for a slow oscillator and for a moving eye.`,
    },
  ],
};
