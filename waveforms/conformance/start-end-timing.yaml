# yaml-language-server: $schema=../scenario.schema.json
# No sheet limits the gaps around START and END, so they are measured and never an error. The PWSTB
# and tWAIT in some two-wire sheets belong to chips with a strobe, and would contradict 1 MHz.
version: 1
name: $chip $interval 1ns
cite: $sheet
chip: $chip
timing: {$interval: 1ns}
cases:
  chip, sheet:
    - [tm1640,     "TM1640 §VI"]
    - [tm1640-hxy, "HXY TM1640 §5"]
    - [htm1640,    "HTM1640 §3"]
    - [tm1643,     "TM1643, 功能说明"]
    - [tm1637,     "TM1637 V2.4, START and END"]
  interval: [start-hold, end-setup, bus-free]
steps:
  - show: "12"
expect: {text: "12", shortest: {$interval: 1ns}, findings: none}
