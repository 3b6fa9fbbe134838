# yaml-language-server: $schema=../scenario.schema.json
# The chip pulls DIO low from the 8th falling edge to the 9th.
version: 1
name: tm1637 acknowledges a host that $what
cite: TM1637 V2.4, ACK
chip: tm1637
cases:
  what, level, rules:
    - [lets go,     z, none]
    - [pulls too,   0, none]
    - [drives high, 1, bus-contention]
steps:
  - send: 8F
    cut: 8
    end: false
  - expect: {chip-pulls: false}
  - pins: {CLK: 0, DIO: $level}
  - expect: {chip-pulls: true}
  - pins: {CLK: 1}
  - expect: {chip-pulls: true}
  - pins: {CLK: 0, DIO: 0}
  - expect: {chip-pulls: false}
  - pins: {CLK: 1}
  - wait: 1us
  - pins: {DIO: 1}
expect: {findings: $rules, no-findings: others}
