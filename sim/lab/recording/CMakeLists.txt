tm16sim_part(
  SOURCES base64.cpp byte_decoder.cpp history.cpp packing.cpp recording.cpp scan_log.cpp
          soundness.cpp
  USES models/base models/panel models/profile models/reference sim/config/options sim/run/open
       sim/system/files sim/system/streams testbench/checks testbench/plain testbench/results)
