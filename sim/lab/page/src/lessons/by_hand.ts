import { paragraphs, type Lesson } from './lesson';
import { lineButtons } from './shared_controls';

export const byHand: Lesson = {
  id: 'by-hand',
  tab: 'A byte by hand',
  title: 'Send a byte by hand',
  start: {
    panel: 'seg7x8',
    ram: [0x76, 0x79, 0x38, 0x38, 0x3f],
    displayOn: false,
    brightness: 0,
    paused: true,
  },
  views: ['inside', 'findings'],
  wave: { bus: true, outputs: [], span: 120e-6 },
  introduction: paragraphs(
    `A message waits in this chip’s RAM, but its display is off. The command that turns it on is 8F,
     or 1000 1111. You are the microcontroller, and you have two wires.`,
    `The chip takes one bit from DIN each time CLK *rises*, lowest bit first. Change DIN only while
     CLK is low: a change while CLK is high means START or END.`,
  ),
  controls: (lab) => [lineButtons(lab)],
  goals: [
    {
      task: 'START: with CLK high, pull DIN low.',
      isMet: ({ moment }) => moment.bus.inTransaction,
      outcome: () => 'The chip is listening.',
    },
    {
      task: `Send 1, 1, 1, 1, 0, 0, 0, 1. For each: CLK low, set DIN, CLK high. After a slip, make
             an END and a new START.`,
      isMet: ({ moment }) => moment.inside.displayOn,
      outcome: ({ moment }) =>
        `The eighth edge completed the command:
         display on, brightness ${moment.inside.brightness}.`,
    },
    {
      task: 'END: CLK low, DIN low, CLK high, and then DIN high.',
      isMet: ({ moment }) => !moment.bus.inTransaction,
      outcome: () => 'That is all there is to the bus. Firmware does the same in 10 µs.',
      whenMet(lab) {
        lab.change({ paused: false });
        lab.wantedSpan = lab.lastBurst();
      },
    },
  ],
};
