version: 1
displays: [{name: a, panel: matrix8x8}, {name: b, panel: matrix8x8, vdd: 3.3V}]
matrices: [{name: sign, tiles: [[a, b]]}]
devices:
  - {type: dht22, DATA: PD2, temperature: 21.5, humidity: 40%}
  - {type: hc-sr04, TRIG: PD3, ECHO: PD4, distance: 30cm}
  - {type: ds1307, time: "23:59:59", date: 2024-02-29}
