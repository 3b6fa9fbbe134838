# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: with no END, a TM1640 stores the next command as data
panel: seg7x3
steps:
  - show: "123"
  - send: C0 FF
    end: false
  - send: 8A
expect:
  leds: |
    ._.  ...  ._.
    |_|  ..|  ._|
    |_|o ._.o ._|.
  findings: repeated-start
