tm16sim_add_subfolders()

tm16sim_suite(
  SOURCES any_cpu_test.cpp command_test.cpp files_test.cpp link_test.cpp mcu_test.cpp
          origin_test.cpp pins_test.cpp run_test.cpp silence_test.cpp
  USES sim/inputs/firmware testbench/results
  LINKS nlohmann_json::nlohmann_json)
add_dependencies(test_sim_inputs_firmware tm16sim)

tm16sim_runs_firmware(test_sim_inputs_firmware avr-counter avr-counter-mega avr-counter-tiny
                      avr-timing-bug avr-keypad avr-clock arduino-sketch stm32-counter 8051-counter)

function(test_program name mcu)
  tm16sim_avr_firmware(test-${name} MCU ${mcu} FREQ 16000000 ${ARGN})
  add_dependencies(test_sim_inputs_firmware firmware_test-${name})
endfunction()

foreach(mcu atmega8 atmega48 atmega88 atmega168 atmega328 atmega16 atmega32 atmega644 atmega1284
            atmega32u4 atmega1280 atmega2560 attiny13 attiny25 attiny45 attiny85 attiny24 attiny44
            attiny84 attiny2313 attiny4313 atmega324p)
  test_program(${mcu} ${mcu} SOURCES programs/cases.c FLAGS -DCASE=returns)
endforeach()

foreach(case returns reads_eeprom toggles_for_ever polls_data drives_against_the_chip sleeps
             starves_watchdog restarts_once lacks_a_handler calls_nothing writes_past_ram runs_junk
             recurses polls_the_usart compares awaits_reply)
  test_program(${case} atmega328p SOURCES programs/cases.c FLAGS -DCASE=${case})
endforeach()
foreach(case awaits_button shows_then_awaits_sensor awaits_text needs_clock misses_sensor
             shows_then_crashes shows_then_starves shows_then_compares)
  test_program(${case} atmega328p SOURCES programs/waits.c FLAGS -DCASE=${case})
endforeach()
test_program(mmcu atmega328p SOURCES programs/cases.c programs/mmcu_tags.c
             FLAGS -DCASE=returns -Wl,--undefined=kTags,--section-start=.mmcu=0x910000)

function(taken_pins_program name mcu control bits)
  test_program(${name} ${mcu} SOURCES programs/taken_pins.c FLAGS -DCONTROL=${control} -DON=${bits})
endfunction()
taken_pins_program(receiver atmega328p UCSR0B 0x10)
taken_pins_program(transmitter atmega8 UCSRB 0x08)
taken_pins_program(second-usart atmega32u4 UCSR1B 0x18)
taken_pins_program(twi atmega328p TWCR 0x04)
taken_pins_program(miso atmega32 SPCR 0x50)

test_program(edges-atmega8 atmega8 SOURCES programs/edges.S FLAGS -nostartfiles)
test_program(edges atmega328p SOURCES programs/edges.S FLAGS -nostartfiles)
test_program(interrupt atmega328p SOURCES programs/interrupt.S FLAGS -nostartfiles)

test_program(spi-mode0 atmega328p SOURCES programs/spi.c FLAGS -DCONTROL=0x00 -DSTATUS=1)
test_program(spi-mode1 atmega328p SOURCES programs/spi.c FLAGS -DCONTROL=0x25 -DSTATUS=1)
test_program(spi-mode2 atmega328p SOURCES programs/spi.c FLAGS -DCONTROL=0x0B -DSTATUS=0)
test_program(spi-mode3 atmega2560 SOURCES programs/spi.c FLAGS -DCONTROL=0x2D -DSTATUS=0)
test_program(tm1650-clock atmega328p SOURCES programs/tm1650_clock.c)
test_program(shared-wires atmega328p SOURCES programs/shared_wires.c)
test_program(spi-keys atmega328p SOURCES programs/spi_keys.c)
test_program(spi-crash atmega328p SOURCES programs/spi_keys.c FLAGS -DTHEN_CRASH)

set(greeting "${PROJECT_SOURCE_DIR}/examples/avr-timing-bug/greeting.c")
test_program(stabs atmega328p SOURCES "${greeting}" DEBUG -gstabs)
test_program(no-debug atmega328p SOURCES "${greeting}" DEBUG -g0)
test_program(classes atmega328p SOURCES programs/classes.cpp FLAGS -flto)
