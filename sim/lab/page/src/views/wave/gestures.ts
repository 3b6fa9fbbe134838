import { GUTTER } from './painter';
import type { WaveWindow } from './window';

/** A press that moves less than this is a click. */
const CLICK_PIXELS = 4;

/** Drag or arrow keys to pan; Ctrl and the wheel, a pinch, or + and − to zoom. */
export function addGestures(
  canvas: HTMLCanvasElement,
  window: WaveWindow,
  onClick: (time: number) => void,
): void {
  const columns = () => canvas.clientWidth - GUTTER;
  const placeOf = ({ offsetX }: MouseEvent) => (offsetX - GUTTER) / columns();
  const pointers = new Map<number, number>();
  let travelled = 0;

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    travelled = 0;
  });
  canvas.addEventListener('pointermove', (event) => {
    const before = pointers.get(event.pointerId);
    if (before === undefined) return;
    const place = placeOf(event);
    const [, other] = [...pointers].find(([id]) => id !== event.pointerId) ?? [];
    if (other === undefined) window.pan(before - place);
    else if (place !== other) window.zoom(Math.abs((before - other) / (place - other)), other);
    pointers.set(event.pointerId, place);
    travelled += Math.abs(before - place) * columns();
  });
  for (const ending of ['pointerup', 'pointercancel'] as const) {
    canvas.addEventListener(ending, ({ pointerId }) => pointers.delete(pointerId));
  }
  canvas.addEventListener('click', (event) => {
    if (travelled < CLICK_PIXELS) onClick(window.from + placeOf(event) * window.span);
  });

  // The plain wheel scrolls the page, until the waveform has been clicked.
  const onWheel = (event: WheelEvent) => {
    if (!event.ctrlKey && document.activeElement !== canvas) return;
    event.preventDefault();
    window.zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / 200))), placeOf(event));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });

  const keys: Partial<Record<string, () => void>> = {
    ArrowLeft: () => window.pan(-0.1),
    ArrowRight: () => window.pan(0.1),
    '+': () => window.zoom(0.5),
    '=': () => window.zoom(0.5),
    '-': () => window.zoom(2),
  };
  canvas.addEventListener('keydown', (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  });
}
