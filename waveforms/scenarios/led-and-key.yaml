# yaml-language-server: $schema=../scenario.schema.json
version: 1
name: keys and lamps of the LED&KEY module
chip: tm1638
panel: led-and-key
steps:
  - show: "HELLO"
  - press: [S1, S6]
  - wait: 10ms # The chip finds keys once a frame.
  - send: 42
  - expect: {key-bytes: 01 10 00 00}
  - send: [44, C1 01, CB 01]
expect:
  text: "HELLO"
  parts: {led1: on, led2: off, led6: on}
