import { REPLY_LANE, FIRST_BUS_LANE, type WaveRun } from '../../engine/types';
import { hasBit } from '../../ui/dom';
import type { Lane } from './lanes';

export const COLOURS = {
  ground: '#0b0e12',
  rule: '#1c232d',
  floating: '#39434f',
  text: '#9aa6b6',
  bright: '#e6ebf1',
  bus: '#74dea0',
  source: '#ffb648',
  sink: '#5db7ff',
  reply: '#d59bff',
  error: '#ff6b6b',
  warning: '#ffd166',
};

const [HIGH, LOW, FLOATING, LINGERING_HIGH, LINGERING_LOW] = [1, 2, 3, 4, 5] as const;

/** The stretches of columns in which one of a lane's masks is set. */
function stretches(
  runs: WaveRun[],
  columns: number,
  mask: 1 | 2 | 3 | 4 | 5,
  bit: number,
): [from: number, to: number][] {
  const found: [number, number][] = [];
  runs.forEach((run, index) => {
    if (!hasBit(run[mask], bit)) return;
    const to = runs[index + 1]?.[0] ?? columns;
    const last = found[found.length - 1];
    if (last?.[1] === run[0]) last[1] = to;
    else found.push([run[0], to]);
  });
  return found;
}

export function risingClockEdges(runs: WaveRun[], columns: number): number[] {
  return stretches(runs, columns, HIGH, FIRST_BUS_LANE)
    .map(([from]) => from)
    .filter((column) => column > 0);
}

/** Paints one lane. The context's origin is at column 0. */
export function paintTrace(
  context: CanvasRenderingContext2D,
  lane: Lane,
  runs: WaveRun[],
  columns: number,
): void {
  const inset = Math.round(lane.height / 6);
  const top = lane.top + inset;
  const height = lane.height - 2 * inset;
  const bars = (found: number[][], colour: string, opacity: number, y: number, depth: number) => {
    context.fillStyle = colour;
    context.globalAlpha = opacity;
    for (const [from = 0, to = 0] of found) context.fillRect(from, y, to - from, depth);
    context.globalAlpha = 1;
  };
  const where = (mask: 1 | 2 | 3 | 4 | 5, bit = lane.bit) => stretches(runs, columns, mask, bit);

  if (lane.kind === 'output') {
    // An open-drain pin is not high or low, but conducting or not.
    bars(where(FLOATING), COLOURS.floating, 1, top + Math.floor(height / 2), 1);
    bars(where(LINGERING_HIGH), COLOURS.source, 0.4, top, height);
    bars(where(LINGERING_LOW), COLOURS.sink, 0.4, top, height);
    bars(where(HIGH), COLOURS.source, 1, top, height);
    bars(where(LOW), COLOURS.sink, 1, top, height);
    return;
  }

  const [highs, lows] = [where(HIGH), where(LOW)];
  bars(highs, COLOURS.bus, 0.12, top, height);
  bars(highs, COLOURS.bus, 1, top, 1.5);
  bars(lows, COLOURS.bus, 1, top + height - 1.5, 1.5);
  // An edge is a column that saw both levels, or one where they meet.
  const edges = runs.flatMap((run, index) => {
    const before = runs[index - 1] ?? run;
    const [high, low] = [hasBit(run[HIGH], lane.bit), hasBit(run[LOW], lane.bit)];
    if (high && low) return [[run[0], runs[index + 1]?.[0] ?? columns]];
    const [wasHigh, wasLow] = [hasBit(before[HIGH], lane.bit), hasBit(before[LOW], lane.bit)];
    return wasHigh !== wasLow && high !== low && high !== wasHigh ? [[run[0], run[0] + 1]] : [];
  });
  bars(edges, COLOURS.bus, 0.9, top, height);
  if (lane.bit === FIRST_BUS_LANE + 1) {
    bars(where(LOW, REPLY_LANE), COLOURS.reply, 1, top + height - 3, 4);
  }
}
