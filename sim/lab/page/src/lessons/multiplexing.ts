import type { Drive } from '../engine/types';
import type { Lab } from '../state/lab';
import { FUSION_HZ } from '../state/viewer';
import { button, latch, row } from '../ui/controls';
import { group, hasBit, html, range, when, type Widget } from '../ui/dom';
import { quantity } from '../ui/format';
import { paragraphs, type Lesson } from './lesson';

const SEGMENT_NAMES = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'dot'];
const FIRST_GRID_PIN = 8;

function pinSwitch(lab: Lab, role: keyof Drive, pin: number, detail: string): Widget {
  const switches = () => lab.settings.switches ?? { source: 0, sink: 0 };
  const binding = {
    label: lab.board.chip.pins[pin] ?? '',
    get: () => hasBit(switches()[role], pin),
    set: () => lab.change({ switches: { ...switches(), [role]: switches()[role] ^ (1 << pin) } }),
  };
  return latch(binding, role, () => detail);
}

function switchboard(lab: Lab): Widget {
  return group(
    html('div', { class: 'switchboard' }),
    ...SEGMENT_NAMES.map((name, pin) => pinSwitch(lab, 'source', pin, name)),
    ...range(4).map((digit) =>
      pinSwitch(lab, 'sink', FIRST_GRID_PIN + digit, `digit ${digit + 1}`),
    ),
  );
}

function litDigits(lab: Lab): number {
  return new Set(lab.moment.lit.map((site) => lab.board.sites[site]?.grid)).size;
}

function handOver(lab: Lab): Widget {
  const start = () => {
    lab.step('frame');
    lab.change({ switches: null, slowdown: 1000, paused: false });
  };
  return when(
    () => lab.settings.switches !== null,
    row(button('Let the chip switch', start, 'primary')),
  );
}

function takeBack(lab: Lab): Widget {
  const take = () => lab.change({ switches: { source: 0, sink: 0 } });
  return when(() => lab.settings.switches === null, row(button('Take the switches back', take)));
}

export const multiplexing: Lesson = {
  id: 'multiplexing',
  tab: 'Sharing pins',
  title: '128 LEDs on 24 pins',
  start: { switches: { source: 0, sink: 0 } },
  views: ['time', 'circuit'],
  introduction: paragraphs(
    `Sixteen digits of eight LEDs would need 128 pins, one each. The TM1640 has 24, so the LEDs
     share. Each *SEG* wire feeds one segment of every digit. Each *GRID* wire drains every segment
     of one digit. An LED lights when both of its switches are closed.`,
  ),
  controls: (lab) => [when(() => lab.settings.switches !== null, switchboard(lab)), takeBack(lab)],
  goals: [
    {
      task: `Show a 1 on the first digit: segments b and c. Use these buttons, or the switches in
             the circuit.`,
      isMet: (lab) => lab.moment.text === '1',
      outcome: () => 'Current comes in through SEG2 and SEG3, and leaves through GRID1.',
    },
    {
      task: 'Now try for 1234. Light four digits at once, and try to make them differ.',
      isMet: (lab) => lab.settings.switches !== null && litDigits(lab) >= 4,
      outcome: () => 'They cannot differ. They share the SEG wires, so they all get one shape.',
    },
    {
      task: `The way out is to cheat: light one digit at a time. Let the chip work the switches,
             and then drag the time slider left until the digits stand still.`,
      controls: handOver,
      isMet: ({ settings, moment }) =>
        !settings.switches &&
        moment.frameLength * settings.slowdown < 1 / FUSION_HZ &&
        moment.text.startsWith('1234'),
      outcome: (lab) =>
        `That is multiplexing. In real time each digit has a slot of
         ${quantity(lab.slotLength, 's', 2)},
         and its turn comes ${Math.round(1 / lab.moment.frameLength)} times a second. At no instant
         is more than one digit lit.`,
    },
  ],
};
