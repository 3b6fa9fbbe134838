# yaml-language-server: $schema=../scenario.schema.json
# No sheet limits this: clearing the display and drawing it again is seen if the gap is long enough.
version: 1
name: $chip is dark for $gap
cite: $sheet; what the eye sees is assumed
chip: $chip
cases:
  chip, sheet:
    - [tm1640, "TM1640 §VIII"]
    - [tm1638, "TM1638 V2.2, display cycle"]
  gap, rules: [[1ms, none], [40ms, flicker], [500ms, none]]
steps:
  - show: "12"
  - wait: 100ms
  - show: ""
  - wait: $gap
  - show: "12"
expect: {text: "12", findings: $rules, no-findings: others}
