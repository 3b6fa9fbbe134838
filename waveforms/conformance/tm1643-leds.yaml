# yaml-language-server: $schema=../scenario.schema.json
# The panel is wired by the pins in the sheet's table, and lit by its addresses. With an open LED
# between DA2 and DA0, the chip must not light the two that lead round it through DA1.
version: 1
name: tm1643 $what
cite: TM1643, the table of LEDs and 开路检测功能
chip: tm1643
panel:
  parts:
    - {name: c0-bit0, lamp: [DA2, DA0]}
    - {name: c0-bit5, lamp: [DA2, DA1]}
    - {name: c0-bit7, lamp: [DA1, DA0]}
    - {name: cf-bit7, lamp: [DB8, DB5]}
  open: $open
cases:
  what, open, first, last, leds:
    - [lights address C0H bit 0, [DB8, DB5], 01, 00, "#..."]
    - [lights address C0H bit 5, [DB8, DB5], 20, 00, ".#.."]
    - [lights address C0H bit 7, [DB8, DB5], 80, 00, "..#."]
    - [lights address CFH bit 7, [DA2, DA0], 00, 80, "...#"]
    - [leaves an open LED alone, [DA2, DA0], 01, 00, "...."]
steps:
  - send: [C0 $first, CF $last, 8F]
expect: {leds: $leds, findings: none}
