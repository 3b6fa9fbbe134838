# The TM1640's own application: a price-computing scale with 5 + 5 + 6 digits.
version: 1
leds: {forward-voltage: 2.0V, resistor: 100}
parts:
  - name: weight
    digits: GRID1-GRID5
    dots: GRID1-GRID4     # No number ends in a dot, so the last one is spare.
    at: [0, 0]
  - name: tare
    lamp: [SEG8, GRID5]
    at: [5, 0]
  - name: price
    digits: GRID6-GRID10
    at: [0, 1]
  - name: total
    digits: GRID11-GRID16
    at: [0, 2]
