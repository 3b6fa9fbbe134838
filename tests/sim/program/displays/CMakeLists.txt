tm16sim_suite(SOURCES bus_steps_test.cpp capture_test.cpp firmware_test.cpp matrix_test.cpp
              LINKS nlohmann_json::nlohmann_json)
add_dependencies(test_sim_program_displays tm16sim)

tm16sim_avr_firmware(two-chips MCU atmega328p FREQ 16000000 SOURCES ../board/faults/two-chips.c)
tm16sim_runs_firmware(test_sim_program_displays two-chips)
tm16sim_runs_firmware(test_sim_program_displays avr-scoreboard avr-ticker)
tm16sim_avr_firmware(late-display MCU atmega328p FREQ 16000000 SOURCES late-display.c)
tm16sim_runs_firmware(test_sim_program_displays late-display)
tm16sim_avr_firmware(second-on-usart MCU atmega328p FREQ 16000000 SOURCES second-on-held-pins.c)
tm16sim_avr_firmware(second-on-i2c MCU atmega328p FREQ 16000000 SOURCES second-on-held-pins.c
                     FLAGS -DON_I2C)
tm16sim_runs_firmware(test_sim_program_displays second-on-usart second-on-i2c)
