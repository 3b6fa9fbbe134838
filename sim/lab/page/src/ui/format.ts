const PREFIXES: [scale: number, prefix: string][] = [
  [1e6, 'M'],
  [1e3, 'k'],
  [1, ''],
  [1e-3, 'm'],
  [1e-6, 'µ'],
  [1e-9, 'n'],
];

/** With an SI prefix: (450e3, 'Hz') is "450 kHz". Seconds take no prefix above 1. */
export function quantity(value: number, unit: string, digits = 3): string {
  const rounded = +value.toPrecision(digits);
  if (rounded === 0) return `0\u00a0${unit}`;
  const [scale, prefix] = PREFIXES.find(
    ([least]) => Math.abs(rounded) >= least && (unit !== 's' || least <= 1),
  ) ?? [1e-12, 'p'];
  return `${+(rounded / scale).toPrecision(digits)}\u00a0${prefix}${unit}`.replace('-', '−');
}

export function percent(share: number): string {
  return `${+(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

export function hexByte(byte: number): string {
  return byte.toString(16).toUpperCase().padStart(2, '0');
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
