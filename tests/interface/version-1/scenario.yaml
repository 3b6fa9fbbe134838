version: 1
name: version 1 at $period
cite: TM1638, commands and key reading
chip: tm1638
panel: panel.yaml
osc: 500kHz
vdd: 5V
mcu-vdd: 5V
warm: false
assume: [overflow=ignore]
allow: [flicker]
deny: [reserved-bits]
wire: {CLK: "100, 10pF", STB: "100, 10pF"}
timing: {clk-period: $period}
cases:
  period: [2us, 10us]
steps:
  - pins: {CLK: 1, DIN: z, STB: 1}
  - send: ["40", C0 06 02 5B 00 05 00 05 01 03 00 09 00 0E 00 00 00, 8A]
  - expect:
      parts: {clock: "1:1", door: on, level: 2, arrow: "#..#/.##."}
      brightness: 2
      display: on
      ram: {00: 06 02 5B}
      scan: {slot: 512us ±1%, frame: 4.608ms, duty: 4/16}
      findings: none
  - press: start
  - wait: 10ms
  - send: "42"
  - expect: {key-bytes: 40 00 00 00}
  - release: all
  - power-cycle
  - until: 100ms
  - repeat: 2
    steps: [{show: "34", brightness: 1}]
  - start
  - bits: 0000 0011
  - end
  - glitch: {DIN: 50ns}
  - {send: C0 FF, cut: 5}
  - {send: C2 6D, timing: {setup: 50ns}, byte: 2, bit: 1}
expect:
  text: "35"
  findings: [cut-byte, {rule: setup, count: 1}]
  no-findings: others
