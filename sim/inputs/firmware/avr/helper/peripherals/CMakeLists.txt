tm16sim_part(
  SOURCES adc.cpp counter.cpp eeprom.cpp pin_interrupts.cpp ports.cpp prescaler.cpp spi_master.cpp
          system_control.cpp timer.cpp timer_modes.cpp twi_master.cpp usart.cpp usi.cpp
          watchdog.cpp
  USES sim/inputs/firmware/avr/helper/core sim/inputs/firmware/avr/link sim/inputs/firmware/cpu)
