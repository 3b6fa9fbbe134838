# yaml-language-server: $schema=../scenario.schema.json
# START and END on the chips with no strobe.
version: 1
name: $chip $what
cite: $sheet
chip: $chip
cases:
  chip, sheet:
    - [tm1640,     "TM1640 §VI"]
    - [tm1640-hxy, "HXY TM1640 §5"]
    - [htm1640,    "HTM1640 §3"]
    - [tm1643,     "TM1643, 功能说明"]
    - [tm1637,     "TM1637 V2.4, START and END"]
  what, before, after, ram, rules:
    - [ignores clocks with no START,     [], {bits: 0000 0011 0110 0000 1},       7F 7F, missing-start]
    - [ignores an END with no START,     [], [end, {send: C0 06}],                06 7F, none]
    - [takes DIN falling for a START,    [], [{pins: {DIN: 0}}, {wait: 1us}, {send: C0 06, start: false}], 06 7F, none]
    - [takes a glitch on DIN for an END, [], {send: C0 06 00, cut: 3, glitch: {DIN: 50ns}, byte: 3, bit: 2}, 06 7F, cut-byte]
    - [starts with CLK parked low,       {pins: {CLK: 0}},         [], 7F 7F, none]
    - [starts with both pins low,        {pins: {CLK: 0, DIN: 0}}, [], 7F 7F, none]
    - [starts with both pins unknown,    [{pins: {CLK: x, DIN: x}}, {wait: 1ms}, {pins: {CLK: 1, DIN: 1}}], [], 7F 7F, none]
    - [skips clocks before the first START, {bits: "1111"},        [], 7F 7F, boot-noise]
steps:
  - $before
  - show: "88"
  - wait: 1us
  - $after
expect: {ram: $ram, display: on, findings: $rules, no-findings: others}
