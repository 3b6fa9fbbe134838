# For a TM1643: three lamps, one of them open. If the chip drove that one, the current would go
# from DA2 through DA1 to DA0 instead, and light the other two.
version: 1
parts:
  - {name: power, lamp: [DA2, DA0]}   # Address 00H, bit 0.
  - {name: wifi, lamp: [DA2, DA1]}    # Bit 5.
  - {name: alarm, lamp: [DA1, DA0]}   # Bit 7.
open: [DA2, DA0]
