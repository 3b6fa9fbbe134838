tm16sim_avr_firmware(arduino-sketch MCU atmega328p FREQ 16000000 ARDUINO standard
                     SOURCES arduino-sketch.ino)
