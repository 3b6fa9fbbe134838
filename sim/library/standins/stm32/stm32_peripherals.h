/* The HAL's peripherals. A UART writes to standard output, and I2C reaches the devices that have no
 * SCL and SDA; neither moves a pin. The others are refused by name. */

#ifndef TM16SIM_STM32_PERIPHERALS_H
#define TM16SIM_STM32_PERIPHERALS_H

#include <stdio.h>
#include <stm32_hal.h>
#include <string.h>

/* NOLINTBEGIN: ST sets these names. */

#define ADC_HandleTypeDef TM16SIM_LACKS(ADC) int
#define DMA_HandleTypeDef TM16SIM_LACKS(DMA) int
#define RTC_HandleTypeDef TM16SIM_LACKS(RTC) int
#define SPI_HandleTypeDef TM16SIM_LACKS(SPI unit) int
#define TIM_HandleTypeDef TM16SIM_LACKS(timers) int
#define SysTick TM16SIM_LACKS(SysTick registers) RCC

/* The names of the units and of their settings. */
#include <stm32_peripheral_names.h>

/* ---- UART ---- */

typedef struct {
  int Instance;
  struct {
    uint32_t BaudRate, WordLength, StopBits, Parity, Mode, HwFlowCtl, OverSampling;
    uint32_t OneBitSampling, ClockPrescaler;
  } Init;
  struct {
    uint32_t AdvFeatureInit;
  } AdvancedInit;
} UART_HandleTypeDef;

#define HAL_UART_Init(uart) tm16sim_stm32_accept(uart)

/* Takes no time. */
#define HAL_UART_Transmit(uart, bytes, count, timeout) \
  (fwrite(bytes, 1, count, stdout), tm16sim_stm32_accept(uart))

/* ---- I2C. An address is given shifted left by one. ---- */

typedef struct {
  int Instance;
  struct {
    uint32_t ClockSpeed, Timing, DutyCycle, OwnAddress1, AddressingMode, DualAddressMode;
    uint32_t OwnAddress2, OwnAddress2Masks, GeneralCallMode, NoStretchMode;
  } Init;
  int State; /* 0 until HAL_I2C_Init(). */
} I2C_HandleTypeDef;

#define I2C_MEMADD_SIZE_8BIT 1U
#define I2C_MEMADD_SIZE_16BIT 2U

static inline HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef* i2c) {
  if (i2c) i2c->State = 0x20;
  return HAL_OK;
}

/* Only a note, as a test may give its driver a bare handle. */
static inline void tm16sim_stm32_i2c_use(const I2C_HandleTypeDef* i2c) {
  if (i2c && i2c->State != 0) return;
  tm16sim_mcu_note("I2C was used before HAL_I2C_Init(). That works here, but not on an STM32.");
}

static inline HAL_StatusTypeDef tm16sim_stm32_i2c_status(int was_answered) {
  if (was_answered) return HAL_OK;
  tm16sim_mcu_note(
      "An I2C transfer had no answer. Here it reaches no pins, and so no display; `tm16sim check` "
      "runs the binary.");
  return HAL_ERROR;
}

/* Sends `place_size` bytes of `place`, and then `bytes`. */
static inline HAL_StatusTypeDef tm16sim_stm32_i2c_write(int address, unsigned place,
                                                        size_t place_size, const uint8_t* bytes,
                                                        uint16_t count) {
  uint8_t all[2 + UINT16_MAX];
  all[0] = (uint8_t)(place >> 8);
  all[1] = (uint8_t)place;
  if (count > 0) memcpy(all + 2, bytes, count);
  if (place_size > 2) place_size = 2;
  return tm16sim_stm32_i2c_status(
      tm16sim_mcu_i2c_write(address >> 1, all + 2 - place_size, place_size + count));
}

#define HAL_I2CEx_ConfigAnalogFilter(i2c, filter) tm16sim_stm32_accept(i2c)
#define HAL_I2CEx_ConfigDigitalFilter(i2c, filter) tm16sim_stm32_accept(i2c)
#define HAL_I2C_Mem_Write(i2c, address, place, place_size, bytes, count, timeout) \
  (tm16sim_stm32_i2c_use(i2c), tm16sim_stm32_i2c_write(address, place, place_size, bytes, count))
#define HAL_I2C_Master_Transmit(i2c, address, bytes, count, timeout) \
  HAL_I2C_Mem_Write(i2c, address, 0, 0, bytes, count, timeout)
#define HAL_I2C_IsDeviceReady(i2c, address, trials, timeout) \
  HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout)
#define HAL_I2C_Master_Receive(i2c, address, bytes, count, timeout) \
  (tm16sim_stm32_i2c_use(i2c),                                      \
   tm16sim_stm32_i2c_status(tm16sim_mcu_i2c_read((address) >> 1, bytes, count)))
#define HAL_I2C_Mem_Read(i2c, address, place, place_size, bytes, count, timeout) \
  (HAL_I2C_Mem_Write(i2c, address, place, place_size, NULL, 0, timeout),         \
   HAL_I2C_Master_Receive(i2c, address, bytes, count, timeout))

/* NOLINTEND */

#endif
