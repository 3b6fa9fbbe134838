if(NOT EMSCRIPTEN)
  find_package(nlohmann_json 3 REQUIRED GLOBAL)
endif()

tm16sim_part(
  SOURCES displays_report.cpp figures_text.cpp finding_text.cpp json_report.cpp junit.cpp
          matrix_text.cpp text_report.cpp transactions_text.cpp wrong_screen_text.cpp
  USES models/base models/panel models/reference sim/outputs/terminal testbench/checks
       testbench/diagnosis/causes testbench/results
  LINKS nlohmann_json::nlohmann_json)
