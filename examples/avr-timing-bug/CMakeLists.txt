tm16sim_avr_firmware(avr-timing-bug MCU atmega328p FREQ 16000000 SOURCES greeting.c)
