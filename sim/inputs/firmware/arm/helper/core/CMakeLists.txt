# Unicorn holds QEMU's GPL code, and aborts on some bad input, so only the helper program links it.
tm16sim_part(
  SOURCES clock.cpp core.cpp costs.cpp engine.cpp exceptions.cpp idle_loops.cpp memory.cpp nvic.cpp
          pins.cpp processor.cpp tested_bits.cpp thumb.cpp
  USES sim/inputs/firmware/arm/mcus sim/inputs/firmware/cpu sim/inputs/firmware/link
       sim/inputs/firmware/link/uplink
  LINKS PkgConfig::unicorn)
