# For a TM1638: a clock with a colon, a bar graph, a lamp and two keys.
version: 1
parts:
  - name: time
    digits: [GRID1, {pin: GRID2, colon: SEG8}, GRID3, GRID4]
    dots: none
  - name: door
    lamp: [SEG9, GRID1]
  - name: heat
    bar: [SEG1-SEG10, GRID5]
    at: [0, 1]
keys:
  start: K1:SEG1
  stop: K1:SEG2
