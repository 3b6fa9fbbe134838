# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: tm1638 key-wait 2us $offset
cite: TM1638 V2.2, key read
chip: tm1638
timing: {key-wait: 2us $offset}
cases:
  offset, rules: [[-1ps, short-key-wait], [+0ps, none], [+1ps, none]]
steps:
  - send: 42
expect: {key-bytes: 00 00 00 00, findings: $rules, no-findings: others}
