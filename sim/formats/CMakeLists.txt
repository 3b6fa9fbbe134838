tm16sim_part(
  SOURCES decimal.cpp reader.cpp recognise.cpp sample_clock.cpp vcd_header.cpp vcd_reader.cpp
          vcd_tokens.cpp
  USES models/profile sim/channels sim/input)
