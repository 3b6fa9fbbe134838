tm16sim_suite(SOURCES command_test.cpp faults_test.cpp margins_test.cpp shmoo_test.cpp USES tests/datasheets sim/program/sweep)
add_dependencies(test_sim_program_sweep tm16sim)
tm16sim_runs_firmware(test_sim_program_sweep avr-counter avr-on-change avr-refreshing)

foreach(choice kWaits kRetries kGoesOn kHaltsUnlessBooting kHaltsAtHealthCheck kHaltsAnyway)
  tm16sim_avr_firmware(test-ack-${choice} MCU atmega328p FREQ 16000000 SOURCES ack_waiter.c
                       FLAGS -DWITHOUT_ACK=${choice})
  add_dependencies(test_sim_program_sweep firmware_test-ack-${choice})
endforeach()
tm16sim_avr_firmware(test-twi-waiter MCU atmega328p FREQ 16000000 SOURCES twi_waiter.c)
tm16sim_runs_firmware(test_sim_program_sweep test-twi-waiter)
