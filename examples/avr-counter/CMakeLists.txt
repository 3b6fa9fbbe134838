tm16sim_avr_firmware(avr-counter MCU atmega328p FREQ 16000000 SOURCES counter.c)
tm16sim_avr_firmware(avr-counter-mega MCU atmega2560 FREQ 16000000 SOURCES counter.c)
tm16sim_avr_firmware(avr-counter-tiny MCU attiny85 FREQ 8000000 SOURCES counter.c)
