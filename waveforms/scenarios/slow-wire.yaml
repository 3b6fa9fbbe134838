# yaml-language-server: $schema=../scenario.schema.json
# TM1637 modules have 10 kΩ pull-ups. The datasheet adds 100 pF, but many boards have 10 nF: then a
# line that is let go needs 120 µs to reach 0.7 VDD, and a fast driver gets nothing through.
version: 1
name: $half half periods on $capacitor
chip: tm1637
panel: tm1637-clock
wire: 10k, $capacitor, open-drain
timing: {clk-high: $half, clk-low: $half}
cases:
  capacitor, half, outcome:
    - [100pF, 5us,   {text: "12:34", findings: none}]
    - [10nF,  5us,   {display: off, findings: [input-level, no-traffic]}]
    - [10nF,  250us, {text: "12:34", findings: none}]
steps:
  - show: "12:34"
expect: $outcome
