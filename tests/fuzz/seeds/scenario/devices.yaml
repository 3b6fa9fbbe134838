version: 1
firmware: {file: absent.elf, mcu: atmega328p, freq: 16MHz, pins: "CLK=PD2,DIN=PD3"}
upset: mcu-reset@9
devices:
  - {name: cell, type: hx711, DOUT: PD5, SCK: PD4, value: 80000}
  - button,name=tare,pin=PD6,bounce=5ms
steps:
  - set: {cell: 206000, A0: 3.3V, serial: "go\n"}
  - repeat: 2
    steps: [press: tare, wait: 20ms, release: all]
