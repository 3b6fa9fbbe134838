# yaml-language-server: $schema=../scenario.schema.json
# SEG13 and SEG14 share their pins with GRID6 and GRID5, so fewer grids leave more segments.
version: 1
name: tm1620 $what
cite: TM1620 §5 (1) and §6
chip: tm1620
panel:
  extends: seg7x6
  parts:
    - {name: seg13, lamp: [SEG13, GRID1]}
    - {name: seg14, lamp: [SEG14, GRID1]}
cases:
  what, mode, text, seg13, seg14, frame, rules:
    - [scans 4 grids of 10, 00, "1234",   on,  on,  1.991ms, unscanned-data]
    - [scans 5 grids of 9,  01, "12345",  on,  off, 2.489ms, unscanned-data]
    - [scans 6 grids of 8,  02, "123456", off, off, 2.987ms, none]
    - [has no mode set,     [], "123456", off, off, 2.987ms, mode-not-set]
    - [has no mode 11,      03, "123456", off, off, 2.987ms, [mode-not-set, reserved-bits]]
steps:
  - send: [$mode, 40, C0 06 30 5B 00 4F 00 66 00 6D 00 7D 00, 8F]
expect:
  text: $text
  parts: {seg13: $seg13, seg14: $seg14}
  scan: {frame: $frame}
  findings: $rules
  no-findings: others
