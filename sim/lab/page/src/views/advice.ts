// The engine's advice names the command line's options. The page names its own controls instead.

/** The label of the control that sets each option of a user's files. */
export const CONTROLS = {
  chip: 'Chip',
  panel: 'Panel',
  pins: 'Pins',
  'sample-rate': 'Sample rate',
  warm: 'Already running',
  case: 'Case',
  osc: 'Oscillator',
  vdd: 'Chip’s supply',
  'mcu-vdd': 'MCU’s high level',
  wire: 'Wires',
  press: 'Keys held',
  assume: 'Assume',
  allow: 'Allow',
  deny: 'Deny',
} as const;

export type Option = keyof typeof CONTROLS;

/** A value is quoted, or has a digit, "=" or "-" in it, or is one of a few words. */
const VALUE = /'[^']*'|(?:auto|exact|default)\b|(?!-)(?=[^\s()]*[\d=-])[^\s()]*[^\s().,;:]/;

/** Text in double quotes is the user's, so it matches as a whole, with no option. */
const FLAG = new RegExp(`"[^"]*"|\\B--([a-z][a-z-]*)(?: (${VALUE.source}))?`, 'g');

/** Its value only shows the form, so no button offers it. */
const EXAMPLE = /(as in|such as) --\S+/g;

const PHRASES: [RegExp, string][] = [
  [/give it, as in (--[a-z-]+) (\S+)/g, 'give it under $1, as in $2'],
  [/a --board file/g, 'a board file'],
  [/--board\b/g, 'a board file'],
  [/run them all with `tm16sim test`, or /g, ''],
  [/`tm16sim test` lists/g, '“Case” lists'],
  [/`(tm16sim )?list panels`/g, '“Panel”'],
  [/`(tm16sim )?list chips`/g, '“Chip”'],
  [/which `check` takes/g, 'which the page takes'],
  [/cannot open it: No such file or directory$/, 'it is not among your files; open it too'],
];

const unquoted = (value: string) => value.replace(/^'(.*)'$/, '$1');

const namesOption = (text: string) => [...text.matchAll(FLAG)].some(([, option]) => option);

function nameControl(whole: string, option?: string, value?: string): string {
  if (option === undefined) return whole;
  if (!(option in CONTROLS)) return `the command line’s ${whole}`;
  const label = `“${CONTROLS[option as Option]}”`;
  if (value === undefined) return label;
  if (option === 'warm') return `${label} ${value}`;
  return `${value === 'auto' ? '“Find it”' : unquoted(value)} under ${label}`;
}

/** For a page that has every control. */
export function withControls(advice: string): string {
  const phrased = PHRASES.reduce((text, [from, to]) => text.replace(from, to), advice);
  return phrased.replace(FLAG, nameControl);
}

/** For a live bench, where only the sentences about the bytes apply. */
export function withoutOptions(advice: string): string {
  const sentences = advice.replace(/,? (and|or) check --[a-z-]+\./g, '.').match(/.+?(\. |$)/g);
  return (sentences ?? []).filter((sentence) => !namesOption(sentence)).join('');
}

/** The settings that some advice spells out, which a button can then make. */
export function suggestionsIn(advice: string): [Option, value: string][] {
  const flags = [...advice.replace(EXAMPLE, '').matchAll(FLAG)];
  const found = flags.flatMap(([, option = '', value]): [Option, string][] => {
    if (option === 'warm') return [[option, 'yes']];
    const isWhole = value !== undefined && !value.includes('…');
    return option in CONTROLS && isWhole ? [[option as Option, unquoted(value)]] : [];
  });
  return [...new Map(found.map((each) => [each.join(), each])).values()];
}
