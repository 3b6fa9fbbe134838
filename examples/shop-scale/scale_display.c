#include "scale_display.h"

#include "stm32f1xx_hal.h"

#define CLK GPIO_PIN_6
#define DIN GPIO_PIN_7

enum { kWeightDigits = 5, kPriceDigits = 5, kTotalDigits = 6, kDot = 0x80, kDash = 0x40 };

static void wait_half_a_microsecond(void) {
  for (uint32_t cycles = SystemCoreClock / 2000000; cycles > 0; --cycles) __NOP();
}

static void clock_out(int bit) {
  GPIOB->BRR = CLK;
  GPIOB->BSRR = bit ? DIN : (uint32_t)DIN << 16;
  wait_half_a_microsecond();
  GPIOB->BSRR = CLK;
  wait_half_a_microsecond();
}

static void send(const uint8_t* bytes, size_t count) {
  HAL_GPIO_WritePin(GPIOB, DIN, GPIO_PIN_RESET);
  wait_half_a_microsecond();
  for (size_t bit = 0; bit < 8 * count; ++bit) clock_out(bytes[bit / 8] >> bit % 8 & 1);
  clock_out(0);
  HAL_GPIO_WritePin(GPIOB, DIN, GPIO_PIN_SET);
  wait_half_a_microsecond();
}

static void send_command(uint8_t command) { send(&command, 1); }

/* Returns the digit after the field. */
static uint8_t* put_number(uint8_t* field, int digits, int decimals, uint64_t value) {
  static const uint8_t kFont[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
  for (int place = 0; place < digits; ++place, value /= 10) {
    const uint8_t shape = value > 0 || place <= decimals ? kFont[value % 10] : 0;
    field[digits - 1 - place] = place == decimals ? shape | kDot : shape;
  }
  for (int digit = 0; value > 0 && digit < digits; ++digit) field[digit] = kDash;
  return field + digits;
}

void scale_display_init(void) {
  GPIO_InitTypeDef pins = {.Pin = CLK | DIN, .Mode = GPIO_MODE_OUTPUT_PP};
  __HAL_RCC_GPIOB_CLK_ENABLE();
  HAL_GPIO_WritePin(GPIOB, CLK | DIN, GPIO_PIN_SET); /* First, or the pins would make a START. */
  HAL_GPIO_Init(GPIOB, &pins);
  HAL_Delay(1);
}

void scale_display_show(uint32_t grams, uint32_t cents_per_kilogram) {
  uint8_t write[1 + kWeightDigits + kPriceDigits + kTotalDigits] = {0xC0};
  uint8_t* field = put_number(write + 1, kWeightDigits, 3, grams);
  field = put_number(field, kPriceDigits, 2, cents_per_kilogram);
  put_number(field, kTotalDigits, 2, ((uint64_t)grams * cents_per_kilogram + 500) / 1000);

  send_command(0x40);
  send(write, sizeof write);
  send_command(0x8A);
}
