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

# Adds a register's field to `text`, under each name that a family has for it.
function(tm16sim_define_field mask position)
  foreach(name IN LISTS ARGN)
    string(APPEND text "#define ${name} (${mask}U << (${position}))\n"
           "#define ${name}_Msk ${name}\n#define ${name}_Pos (${position})\n")
    if(mask EQUAL 3)
      string(APPEND text "#define ${name}_0 (1U << (${position}))\n"
             "#define ${name}_1 (2U << (${position}))\n")
    endif()
  endforeach()
  set(text "${text}" PARENT_SCOPE)
endfunction()

set(text "")
set(index 0)
foreach(port A B C D E F G H I J K)
  string(APPEND text "#define GPIO${port} (&tm16sim_stm32_ports[${index}])\n"
         "#define __HAL_RCC_GPIO${port}_CLK_ENABLE() ((void)0)\n")
  # Clocks are always on, so any bit will do.
  tm16sim_define_field(
    1 ${index} RCC_APB2ENR_IOP${port}EN RCC_IOPENR_IOP${port}EN RCC_IOPENR_GPIO${port}EN
    RCC_AHBENR_GPIO${port}EN RCC_AHB1ENR_GPIO${port}EN RCC_AHB2ENR_GPIO${port}EN)
  math(EXPR index "${index} + 1")
endforeach()
foreach(n RANGE 15)
  foreach(name GPIO_PIN_ GPIO_Pin_ LL_GPIO_PIN_)
    string(APPEND text "#define ${name}${n} ((uint16_t)(1U << ${n}))\n")
  endforeach()
  tm16sim_define_field(
    1 ${n} GPIO_BSRR_BS${n} GPIO_BSRR_BS_${n} GPIO_BRR_BR${n} GPIO_BRR_BR_${n} GPIO_ODR_${n}
    GPIO_ODR_OD${n} GPIO_ODR_ODR${n} GPIO_ODR_ODR_${n} GPIO_IDR_${n} GPIO_IDR_ID${n}
    GPIO_IDR_IDR${n} GPIO_IDR_IDR_${n} GPIO_OTYPER_OT${n} GPIO_OTYPER_OT_${n})
  tm16sim_define_field(1 "16 + ${n}" GPIO_BSRR_BR${n} GPIO_BSRR_BR_${n})
  tm16sim_define_field(
    3 "2 * ${n}" GPIO_MODER_MODE${n} GPIO_MODER_MODER${n} GPIO_PUPDR_PUPD${n} GPIO_PUPDR_PUPDR${n}
    GPIO_OSPEEDR_OSPEED${n} GPIO_OSPEEDER_OSPEEDR${n})
  set(half CRH)
  if(n LESS 8)
    set(half CRL)
  endif()
  tm16sim_define_field(3 "${n} % 8 * 4" GPIO_${half}_MODE${n})
  tm16sim_define_field(3 "${n} % 8 * 4 + 2" GPIO_${half}_CNF${n})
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
