import type { Board, Site } from '../engine/types';
import { range } from '../ui/dom';

/** A matrix of wires: each row and each column is an output pin, behind its own switch. */
export interface Block {
  rows: number[];
  columns: number[];
  leds: { index: number; site: Site; row: number; column: number }[];
}

const GROUP_PINS = 9;

function block(board: Board, belongs: (site: Site) => boolean, allPins?: number[]): Block {
  const { gridsSource } = board.chip;
  const rowPin = (site: Site) => (gridsSource ? site.cathode : site.anode);
  const columnPin = (site: Site) => (gridsSource ? site.anode : site.cathode);
  const sites = board.sites.filter((site) => site.wired && belongs(site));
  const pinsBy = (order: 'seg' | 'grid', pin: (site: Site) => number) =>
    allPins ?? [...new Set([...sites].sort((a, b) => a[order] - b[order]).map(pin))];
  const rows = pinsBy('seg', rowPin);
  const columns = pinsBy('grid', columnPin);
  const leds = sites.map((site) => ({
    index: board.sites.indexOf(site),
    site,
    row: rows.indexOf(rowPin(site)),
    column: columns.indexOf(columnPin(site)),
  }));
  return { rows, columns, leds };
}

/** One block; or, if charlieplexed, one for each group, in which a pin is a row and a column. */
export function blocksOf(board: Board): Block[] {
  if (!board.chip.charlieplexed) return [block(board, () => true)];
  return range(board.chip.pins.length / GROUP_PINS)
    .map((group) => range(GROUP_PINS).map((pin) => group * GROUP_PINS + pin))
    .map((pins) => block(board, (site) => pins.includes(site.anode), pins))
    .filter(({ leds }) => leds.length > 0);
}
