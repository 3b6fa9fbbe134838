import type { Lab } from '../state/lab';
import { opacityOf, type Viewer } from '../state/viewer';
import { latch } from '../ui/controls';
import { group, html, keyed, liveText, setAttribute, watchWidth, when } from '../ui/dom';
import type { Widget } from '../ui/dom';
import { attempt } from '../ui/notice';
import { card } from './card';
import { panelPainter } from './panel_painter';

/** In pixels. A panel of several rows may be taller, and one on a phone is shorter. */
const USUAL_HEIGHT = 190;

/** In the layout's units. */
const CLICK_REACH = 18;

function panel(lab: Lab, viewer: Viewer, room: number): Widget {
  const { layout, sites } = lab.board;
  const tallest = Math.min(Math.max(USUAL_HEIGHT, 0.8 * layout.height), Math.max(120, room / 3));
  const scale = Math.min(Math.max(room, 1) / layout.width, tallest / layout.height);
  const canvas = html('canvas', { role: 'img', style: `width: ${layout.width * scale}px` });
  const paint = panelPainter(canvas, lab.board, scale);

  canvas.addEventListener('click', ({ offsetX, offsetY }) => {
    const distances = layout.leds.map(({ centre: [x, y] }) =>
      Math.hypot(x - offsetX / scale, y - offsetY / scale),
    );
    const nearest = layout.leds[distances.indexOf(Math.min(...distances, CLICK_REACH))];
    const site = nearest && sites[nearest.site];
    if (site) attempt(() => lab.flipBit(site));
  });

  let painted: number[] = [];
  return {
    element: canvas,
    update() {
      const light = viewer.light();
      const shades = light.map((level) => 64 * opacityOf(level) + 4 * Math.log1p(level));
      if (shades.some((shade, site) => Math.abs(shade - (painted[site] ?? -1)) > 0.5)) {
        painted = shades;
        paint(light);
      }
      const reading = lab.board.digits > 0 ? `reads "${lab.moment.text}"` : 'is a dot matrix';
      setAttribute(canvas, 'aria-label', `The display ${reading}`);
    },
  };
}

function keypad(lab: Lab): Widget {
  const keys = lab.board.keys.map(({ name, mask }) =>
    latch(
      {
        label: name,
        get: () => (lab.settings.keys & mask) !== 0,
        set: () => lab.change({ keys: lab.settings.keys ^ mask }),
      },
      'key',
    ),
  );
  const reply = liveText(html('p', { class: 'caption', role: 'status' }), () =>
    lab.moment.bus.keyReply === ''
      ? 'Press a key. The host then sends 42, and the chip answers on DIO.'
      : `The chip answered 42 with ${lab.moment.bus.keyReply}.`,
  );
  return group(html('div'), group(html('div', { class: 'keypad' }), ...keys), reply);
}

function caption(lab: Lab, viewer: Viewer): string {
  if (lab.settings.switches) return 'lit by your switches';
  if (lab.settings.paused) return 'at this instant';
  return viewer.warning === null ? 'as a model of the eye sees it' : 'held steady: a frame’s mean';
}

/** The panel's LEDs, and its keys. */
export function displayView(lab: Lab, viewer: Viewer): Widget {
  const stage = html('div', { class: 'panel' });
  const room = watchWidth(stage);
  return card(
    'display',
    'Display',
    liveText(html('p'), () => caption(lab, viewer)),
    group(
      stage,
      keyed(
        () => `${room()} ${devicePixelRatio} ${lab.wiring}`,
        () => panel(lab, viewer, room()),
      ),
    ),
    when(
      () => lab.board.keys.length > 0 && !lab.input && lab.settings.lesson === 'bench',
      keyed(
        () => lab.wiring,
        () => keypad(lab),
      ),
    ),
  );
}
