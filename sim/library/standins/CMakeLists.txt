# Each stand-in is a folder of headers over libtm16sim-mcu. Those that only list names, or lead to
# another header, are written here.

set(generated "${CMAKE_CURRENT_BINARY_DIR}")

function(tm16sim_write_header path content)
  file(CONFIGURE OUTPUT "${generated}/${path}" CONTENT "#pragma once\n${content}" @ONLY)
endfunction()

function(tm16sim_forward_headers standin to)
  foreach(header IN LISTS ARGN)
    tm16sim_write_header(${standin}/${header} "#include <${to}>\n")
  endforeach()
endfunction()

foreach(standin arduino stm32 8051)
  add_library(tm16sim_${standin} INTERFACE)
  target_link_libraries(tm16sim_${standin} INTERFACE tm16sim_mcu)
  tm16sim_publish(tm16sim_${standin} ${standin} INTERFACE /tm16sim/${standin}
                  "${CMAKE_CURRENT_SOURCE_DIR}/${standin}" "${generated}/${standin}")
endforeach()

# ---- Arduino ----

target_compile_definitions(tm16sim_arduino INTERFACE ARDUINO=10819)
tm16sim_forward_headers(arduino Arduino.h WProgram.h)
tm16sim_forward_headers(arduino avr/pgmspace.h pgmspace.h)

# B0 to B11111111. <termios.h> has a B0 and a B110 of its own.
set(text "")
set(numerals B)
foreach(length RANGE 1 8)
  list(TRANSFORM numerals APPEND 0 OUTPUT_VARIABLE even)
  list(TRANSFORM numerals APPEND 1 OUTPUT_VARIABLE odd)
  set(numerals ${even} ${odd})
  foreach(numeral IN LISTS numerals)
    string(APPEND text "#ifndef ${numeral}\n#define ${numeral} 0${numeral}\n#endif\n")
  endforeach()
endforeach()
tm16sim_write_header(arduino/binary.h "${text}")

# ---- STM32 ----

foreach(family c0 f0 f1 f2 f3 f4 f7 g0 g4 h5 h7 l0 l1 l4 l5 u5 wb wl)
  set(name stm32${family}xx)
  tm16sim_forward_headers(stm32 stm32_hal.h ${name}.h ${name}_hal.h ${name}_hal_gpio.h ${name}_ll_gpio.h)
endforeach()

set(text "")
set(index 0)
foreach(port A B C D E F G H I J K)
  string(APPEND text "#define GPIO${port} (&tm16sim_stm32_ports[${index}])\n"
         "#define __HAL_RCC_GPIO${port}_CLK_ENABLE() ((void)0)\n")
  math(EXPR index "${index} + 1")
endforeach()
foreach(pin RANGE 15)
  foreach(name GPIO_PIN_ GPIO_Pin_ LL_GPIO_PIN_)
    string(APPEND text "#define ${name}${pin} ((uint16_t)(1U << ${pin}))\n")
  endforeach()
  foreach(name GPIO_BSRR_BS GPIO_BSRR_BS_ GPIO_BRR_BR GPIO_BRR_BR_)
    string(APPEND text "#define ${name}${pin} (1U << ${pin})\n")
  endforeach()
  foreach(name GPIO_BSRR_BR GPIO_BSRR_BR_)
    string(APPEND text "#define ${name}${pin} (0x10000U << ${pin})\n")
  endforeach()
endforeach()
tm16sim_write_header(stm32/stm32_names.h "${text}")

# ---- 8051 ----

tm16sim_forward_headers(8051 keil_c51.h reg51.h reg52.h REG51.H REG52.H REGX51.H REGX52.H intrins.h
                INTRINS.H)
tm16sim_forward_headers(8051 mcs51.h 8051.h 8052.h mcs51/8051.h mcs51/8052.h)

set(text "")
foreach(port RANGE 5)
  string(APPEND text "constexpr tm16sim::mcs51::Port P${port}(${port});\n")
  foreach(pin RANGE 7)
    foreach(name P${port}_${pin} P${port}${pin})
      string(APPEND text "constexpr tm16sim::mcs51::PortBit ${name} = P${port} ^ ${pin};\n")
    endforeach()
  endforeach()
endforeach()
tm16sim_write_header(8051/mcs51_names.h "${text}")
