import { percent } from '../ui/format';
import { brightnessChart } from './brightness_chart';
import { paragraphs, type Lesson } from './lesson';
import { brightnessSlider } from './shared_controls';

const isNear = (value: number, wanted: number, within: number) => Math.abs(value - wanted) < within;

export const brightness: Lesson = {
  id: 'brightness',
  tab: 'Brightness',
  title: 'Brightness is time',
  start: {},
  views: [],
  wave: { bus: false, outputs: ['GRID1', 'GRID2', 'GRID3'], span: 1.5e-3 },
  figure: brightnessChart,
  introduction: paragraphs(
    `The chip cannot turn an LED down, only on or off. To dim the display it shortens each GRID
     pulse, and the eye averages the rest. The part of a slot that the pulse fills is its *duty*.`,
    'There are eight duties to choose from, and they are not evenly spaced.',
  ),
  controls: (lab) => [brightnessSlider(lab)],
  goals: [
    {
      task: 'Step down to the dimmest setting. Watch the pulses, and the digits.',
      isMet: ({ frame }) => frame.settled && isNear(frame.duty, 1 / 16, 0.01),
      outcome: ({ frame }) =>
        `The pulse is a fourteenth of what it was, yet it looks ${percent(frame.lightness)} as
         bright. The eye judges by ratios, and makes much of a little light.`,
    },
    {
      task: 'Which setting looks most nearly half as bright as the brightest?',
      needsStop: true,
      isMet: ({ frame }) => frame.settled && isNear(frame.lightness, 0.5, 0.07),
      outcome: ({ frame }) =>
        `It looks ${percent(frame.lightness)} as bright, with a seventh of the light.`,
    },
    {
      task: 'Climb back up, and stop just after the biggest jump.',
      needsStop: true,
      isMet: ({ frame }) => frame.settled && isNear(frame.duty, 10 / 16, 0.01),
      outcome: ({ frame }) =>
        `Setting 3 already looks ${percent(frame.lightness)} as bright. The steps up to it double
         the light or more, and the four after it add a tenth or less. So they look uneven.`,
    },
  ],
};
