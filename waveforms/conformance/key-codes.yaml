# yaml-language-server: $schema=../scenario.schema.json
# Each line and each segment of the key matrix.
version: 1
name: $chip reads $keys as $bytes
cite: TM1637 V2.4 and TM1638 V2.2, tables of key data
chip: $chip
cases:
  chip, keys, bytes, idle:
    - [tm1637, K1:SEG1, F7, FF]
    - [tm1637, K1:SEG2, F6, FF]
    - [tm1637, K1:SEG3, F5, FF]
    - [tm1637, K1:SEG8, F0, FF]
    - [tm1637, K2:SEG1, EF, FF]
    - [tm1637, K2:SEG4, EC, FF]
    - [tm1637, K2:SEG5, EB, FF]
    - [tm1637, K2:SEG6, EA, FF]
    - [tm1637, K2:SEG7, E9, FF]
    - [tm1638, K3:SEG1, 01 00 00 00, 00 00 00 00]
    - [tm1638, K2:SEG2, 20 00 00 00, 00 00 00 00]
    - [tm1638, K1:SEG3, 00 04 00 00, 00 00 00 00]
    - [tm1638, K3:SEG4, 00 10 00 00, 00 00 00 00]
    - [tm1638, K2:SEG5, 00 00 02 00, 00 00 00 00]
    - [tm1638, K1:SEG6, 00 00 40 00, 00 00 00 00]
    - [tm1638, K3:SEG7, 00 00 00 01, 00 00 00 00]
    - [tm1638, K1:SEG8, 00 00 00 40, 00 00 00 00]
steps:
  - press: $keys
  - send: 42 # The keys are latched only at the end of a frame.
  - expect: {key-bytes: $idle}
  - send: 42
  - expect: {key-bytes: $bytes}
  - send: 42 # A key that is held repeats.
  - expect: {key-bytes: $bytes}
  - release: all
  - wait: 10ms
  - send: 42
expect: {key-bytes: $idle, findings: none}
