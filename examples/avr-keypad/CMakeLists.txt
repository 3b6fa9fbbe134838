tm16sim_avr_firmware(avr-keypad MCU atmega328p FREQ 16000000 SOURCES keypad.c)
