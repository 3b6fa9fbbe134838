tm16sim_part(
  SOURCES adc.cpp dma.cpp f0_i2c.cpp flash_interface.cpp gpio.cpp i2c.cpp i2c_wires.cpp
          passive_units.cpp rcc.cpp slow_clocks.cpp spi.cpp system_control.cpp timer.cpp unit.cpp
          usart.cpp
  USES sim/inputs/firmware/arm/helper/core sim/inputs/firmware/cpu)
