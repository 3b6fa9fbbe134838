# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: one short clock pulse is caught
panel: seg7x2
steps:
  - show: "12"
  - send: C1 4F
    timing: {clk-high: 399ns}
    byte: 2
    bit: 3
expect: {text: "13", findings: {rule: clk-high, count: 1}}
