version: 1
board:
  displays:
    - {name: l, chip: tm1638, pins: {CLK: c, DIO: d, STB: s}}
    - {name: r, chip: tm1637, pins: {CLK: c, DIO: e}}
upset: r.lost-clock@5
steps:
  - {to: r, show: "12"}
  - press: l.K1:SEG1
  - expect: {r.text: "12", l: {display: off}}
