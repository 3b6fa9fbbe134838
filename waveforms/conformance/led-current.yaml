# yaml-language-server: $schema=../scenario.schema.json
# Eight lit segments with no resistor, against the absolute limits of 200 mA a grid and 400 mW.
version: 1
name: $chip with $resistor in series
cite: $sheet
chip: $chip
panel: {extends: seg7x16, leds: {forward-voltage: 2V, resistor: $resistor}}
cases:
  # With 3 V of headroom the HTM1640 sources over 55 mA a segment, and the TM1640 about 27 mA, which
  # leaves over 500 mW in the chip. 330 Ω holds either below 9.1 mA.
  chip, resistor, rules, sheet:
    - [tm1640-hxy, 0 ohm,   [overcurrent, overpower], "HXY TM1640 §3.1 and §3.3.1"]
    - [tm1640-hxy, 330 ohm, none,                     "HXY TM1640 §3.1 and §3.3.1"]
    - [htm1640,    0 ohm,   overcurrent,              "HTM1640 §2.1 and §2.3.1"]
    - [htm1640,    330 ohm, none,                     "HTM1640 §2.1 and §2.3.1"]
steps:
  - show: 8.8.8.8.8.8.8.8.8.8.8.8.8.8.8.8.
expect: {findings: $rules, no-findings: others}
