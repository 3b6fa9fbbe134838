version: 1
name: every key of version 1
extends: seg7x2
leds: {forward-voltage: 2.0V, resistor: 220}
keys: {start: K1:SEG2}
open: [[SEG4, GRID7]]
parts:
  - name: clock
    digits: [{pin: GRID4, colon: SEG9}, GRID3]
    segments: {a: SEG2, b: SEG1, c: SEG3, d: SEG4, e: SEG5, f: SEG7, g: SEG6}
    common: cathode
    at: [0, 1]
  - {name: door, lamp: {anode: SEG10, cathode: GRID1}}
  - {name: level, bar: [SEG1-SEG4, GRID5]}
  - name: arrow
    matrix: {rows: GRID6-GRID7, columns: SEG1-SEG4}
