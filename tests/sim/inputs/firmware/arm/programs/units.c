// Cases for the peripherals.

#include "cases.h"

#if defined(F4)
enum { APB1ENR = RCC + 0x40, APB2ENR = RCC + 0x44, BDCR = RCC + 0x70, ADC = 0x40012000 };
enum { SPI_FUNCTION = 5, I2C_FUNCTION = 4, TIM3_IRQ = 29, EXTI_IRQ = 7, SYSCFG = 0x40013800 };
enum { EXTI = 0x40013C00 };
#else
enum { APB1ENR = RCC + 0x1C, APB2ENR = RCC + 0x18, BDCR = RCC + 0x20, ADC = 0x40012400 };
enum { SPI_FUNCTION = 0, I2C_FUNCTION = 1, SYSCFG = 0x40010000, EXTI = 0x40010400 };
#if defined(F0)
enum { TIM3_IRQ = 16, EXTI_IRQ = 5 };
#else
enum { TIM3_IRQ = 29, EXTI_IRQ = 7 };
#endif
#endif
enum { TIM3 = 0x40000400, RTC = 0x40002800, I2C = 0x40005400, SPI = 0x40013000 };

static void mark_every(uint32_t cycles) {
  handlers[15] = mark;
  SYST_RVR = cycles - 1;
  SYST_CSR = 7;
  for (;;) __asm__ volatile("wfi");
}

// The crystal times 6, or times 12 on the F4.
static void start_pll(uint32_t wait_states) {
  REG(FLASH) = wait_states;
  REG(RCC) |= 1 << 16;
  await(RCC, 1 << 17);
#if defined(F4)
  REG(RCC + 4) = 1 << 22 | 192 << 6 | 8;
  REG(RCC) |= 1 << 24;
  REG(RCC + 8) = 2;
#else
  REG(RCC + 4) = 4 << 18 | 1 << 16;
  REG(RCC) |= 1 << 24;
  REG(RCC + 4) |= 2;
#endif
  mark_every(4800);
}
CASE(pll) { start_pll(3); }
CASE(pll_without_waits) { start_pll(0); }

static void timer_interrupt(void) {
  REG(TIM3 + 0x10) = 0;
  mark();
}

static void start_timer(uint32_t control, uint32_t interrupts) {
  REG(APB1ENR) |= 2;
  REG(TIM3 + 0x28) = 9;
  REG(TIM3 + 0x2C) = 99;
  REG(TIM3 + 0x34) = 30;
  REG(TIM3 + 0x14) = 1;
  REG(TIM3 + 0x10) = 0;
  REG(TIM3 + 0x0C) = interrupts;
  IRQ(TIM3_IRQ) = timer_interrupt;
  NVIC_ISER(TIM3_IRQ);
  REG(TIM3) = control;
  for (;;) __asm__ volatile("wfi");
}
CASE(timer_up) { start_timer(1, 1); }
CASE(timer_compare) { start_timer(1, 3); }
CASE(timer_down) { start_timer(0x11, 3); }
CASE(timer_centred) { start_timer(0x21, 1); }
CASE(timer_once) { start_timer(9, 1); }

// A new prescaler waits for an update.
CASE(timer_count) {
  REG(APB1ENR) |= 2;
  REG(TIM3 + 0x2C) = 999;
  REG(TIM3 + 0x28) = 99;
  SYST_RVR = 251000;
  SYST_CSR = 5;
  REG(TIM3) = 1;
  await(0xE000E010, 1 << 16);
  print(REG(TIM3 + 0x24) / 10);
}

CASE(without_clock) {
  REG(TIM3 + 0x2C) = 5;
  print(REG(TIM3 + 0x2C));
}

CASE(watchdog) {
  mark();
  REG(0x40003000) = 0x5555;
  REG(0x40003008) = 9;
  REG(0x40003000) = 0xCCCC;
}

static void print_edge(void) {
  REG(EXTI + 0x14) = 2;
  print(REG(GPIOB + IDR) >> 1 & 1);
}

CASE(button) {
  REG(APB2ENR) |= 1 << 14 | 1;
  REG(SYSCFG + 8) = 1 << 4;
  REG(EXTI) = REG(EXTI + 8) = REG(EXTI + 0xC) = 2;
  IRQ(EXTI_IRQ) = print_edge;
  NVIC_ISER(EXTI_IRQ);
  for (;;) __asm__ volatile("wfi");
}

CASE(awaits_button) { await(GPIOB + IDR, 2); }

#if defined(F1)
CASE(awaits_pc0) {
  REG(RCC + 0x18) |= 1 << 4;
  await(0x40011000 + IDR, 1);
}
#endif

CASE(echo) {
#if defined(F0)
  REG(0x40013800) |= 4;
#else
  REG(USART_SR + 0xC) |= 4;
#endif
  for (;;) {
    await(USART_SR, 1 << 5);
#if defined(F0)
    print(REG(0x40013824));
#else
    print(REG(USART_TDR));
#endif
  }
}

CASE(adc) {
#if defined(F0)
  REG(APB2ENR) |= 1 << 9;
  REG(ADC + 0x28) = 1 << 9;
  REG(ADC + 8) = 1;
  await(ADC, 1);
  REG(ADC + 8) = 5;
  await(ADC, 4);
  print(REG(ADC + 0x40));
#else
  REG(APB2ENR) |= 3 << 8;
  REG(ADC + 0x34) = 9;
  REG(ADC + 8) = 1;
#if defined(F4)
  REG(ADC + 8) = 1 << 30 | 1;
#else
  REG(ADC + 8) = 1;
#endif
  await(ADC, 2);
  print(REG(ADC + 0x4C));
#endif
}

// Mode 3, LSB first, at a sixteenth of the clock.
static void start_spi(uint32_t more) {
  REG(APB2ENR) |= 1 << 12;
  give_pin(GPIOA, 5, SPI_FUNCTION, 0);
  give_pin(GPIOA, 7, SPI_FUNCTION, 0);
  REG(SPI + 4) |= more;
  REG(SPI) = 3 << 8 | 1 << 7 | 1 << 6 | 3 << 3 | 1 << 2 | 3;
}

CASE(spi) {
  start_spi(0);
  REG8(SPI + 0xC) = 0x8A;
  await(SPI + 8, 2);
  REG8(SPI + 0xC) = 0x41;
}

CASE(spi_by_dma) {
  static const uint8_t kBytes[] = {0x8A, 0x41};
#if defined(F4)
  enum { DMA = 0x40026400, CHANNEL = DMA + 0x10 + 3 * 0x18, DONE = 1 << 27 };
  const uint32_t control = 3 << 25 | 1 << 10 | 1 << 6 | 1;
  REG(RCC + 0x30) |= 1 << 22;
#else
  enum { DMA = 0x40020000, CHANNEL = DMA + 8 + 2 * 0x14, DONE = 1 << 9 };
  const uint32_t control = 1 << 7 | 1 << 4 | 1;
  REG(RCC + 0x14) |= 1;
#endif
  start_spi(2);
  REG(CHANNEL + 4) = sizeof kBytes;
  REG(CHANNEL + 8) = SPI + 0xC;
  REG(CHANNEL + 12) = (uint32_t)kBytes;
  REG(CHANNEL) = control;
  await(DMA, DONE);
  print(REG(CHANNEL + 4));
}

#if defined(F0)
static int i2c_send(uint32_t address, uint32_t byte) {
  REG(I2C + 0x1C) = 0x30;
  REG(I2C + 4) = 1 << 25 | 1 << 16 | 1 << 13 | address << 1;
  await(I2C + 0x18, 0x12);
  REG(I2C + 0x28) = byte;
  await(I2C + 0x18, 1 << 5);
  return (REG(I2C + 0x18) & 1 << 4) == 0;
}

static void i2c_print_two(uint32_t address) {
  REG(I2C + 4) = 1 << 25 | 2 << 16 | 1 << 13 | 1 << 10 | address << 1;
  for (int index = 0; index < 2; ++index) {
    await(I2C + 0x18, 4);
    print(REG(I2C + 0x24));
  }
}
#else
static int i2c_start(uint32_t byte) {
  REG(I2C) |= 1 << 8;
  await(I2C + 0x14, 1);
  REG(I2C + 0x10) = byte;
  await(I2C + 0x14, 1 << 10 | 2);
  return REG(I2C + 0x14) >> 1 & 1;
}

static int i2c_send(uint32_t address, uint32_t byte) {
  const int answered = i2c_start(address << 1);
  (void)REG(I2C + 0x18);
  REG(I2C + 0x14) = 0;
  if (answered) {
    REG(I2C + 0x10) = byte;
    await(I2C + 0x14, 4);
  }
  REG(I2C) |= 1 << 9;
  while (REG(I2C + 0x18) & 2) {
  }
  return answered;
}

// The reference manual's way to receive two bytes.
static void i2c_print_two(uint32_t address) {
  REG(I2C) |= 3 << 10;
  i2c_start(address << 1 | 1);
  (void)REG(I2C + 0x18);
  REG(I2C) &= ~(1 << 10);
  await(I2C + 0x14, 4);
  REG(I2C) |= 1 << 9;
  print(REG(I2C + 0x10));
  print(REG(I2C + 0x10));
}
#endif

// SCL is low for 40 cycles, and high for 40.
static void start_i2c(int scl) {
  REG(APB1ENR) |= 1 << 21;
  give_pin(GPIOB, scl, I2C_FUNCTION, 1);
  give_pin(GPIOB, scl + 1, I2C_FUNCTION, 1);
#if defined(F0)
  REG(I2C + 0x10) = 37 << 8 | 37;
#else
  REG(I2C + 0x1C) = 40;
#endif
#if defined(F1)
  REG(APB2ENR) |= 1;
  REG(SYSCFG + 4) = scl == 8 ? 2 : 0;
#endif
  REG(I2C) = 1;
}

#if !defined(F0)
CASE(i2c_addr_flag) {
  start_i2c(6);
  REG(I2C) |= 1 << 8;
  await(I2C + 0x14, 1);
  REG(I2C + 0x10) = 0x68 << 1;
  await(I2C + 0x18, 4);
  for (int turn = 0; turn < 2; ++turn) {
    print(REG(I2C + 0x14));
    (void)REG(I2C + 0x18);
  }
}
#endif

static void read_clock_chip(int scl) {
  start_i2c(scl);
  const int answered = i2c_send(0x68, 1);
  print(answered);
  if (answered) i2c_print_two(0x68);
}
CASE(i2c_clock) { read_clock_chip(6); }
CASE(i2c_clock_elsewhere) { read_clock_chip(8); }

CASE(i2c_tm1650) {
  start_i2c(6);
  print(i2c_send(0x24, 0x11));
  for (uint32_t digit = 0; digit < 4; ++digit) i2c_send(0x34 + digit, 0x06);
}

CASE(i2c_stops_without_ack) {
  start_i2c(6);
  while (i2c_send(0x24, 0x11) && i2c_send(0x34, 0x06)) {
  }
}

static void start_rtc(void) {
  REG(APB1ENR) |= 3 << 27;
  REG(0x40007000) = 1 << 8;
  REG(BDCR) = 1;
  await(BDCR, 2);
  REG(BDCR) = 1 << 15 | 1 << 8 | 1;
}

// With a prescaler of 32, a second passes in a millisecond.
#if defined(F1)
CASE(rtc) {
  start_rtc();
  REG(RTC + 4) = 1 << 4;
  REG(RTC + 0xC) = 31;
  REG(RTC + 0x1C) = 0xFFFF;
  REG(RTC + 4) = 0;
  await(RTC + 4, 1);
  print(REG(RTC + 0x18));
  print(REG(RTC + 0x1C));
}
#else
CASE(rtc) {
  start_rtc();
  REG(RTC + 0x24) = 0xCA;
  REG(RTC + 0x24) = 0x53;
  REG(RTC + 0xC) = 1 << 7;
  await(RTC + 0xC, 1 << 6);
  REG(RTC + 0x10) = 31;
  REG(RTC) = 0x235959;
  REG(RTC + 4) = 0x24E228;  // A Sunday, the 28th of February in a leap year.
  REG(RTC + 0xC) = 0;
  while (REG(RTC) != 0) {
  }
  print(REG(RTC + 4) == 0x242229);
}
#endif

#if !defined(F4)
CASE(keeps_settings) {
  volatile uint16_t* const setting = (volatile uint16_t*)0x08003C00;
  REG(FLASH + 4) = 0x45670123;
  REG(FLASH + 4) = 0xCDEF89AB;
  REG(FLASH + 0x10) = 1;
  *setting = 1234;
  *setting = 77;  // It is not erased, so this fails.
  print(*setting);
  REG(FLASH + 0x14) = (uint32_t)setting;
  REG(FLASH + 0x10) = 0x42;
  print(*setting);
}
#endif

CASE(crc) {
#if defined(F4)
  REG(RCC + 0x30) |= 1 << 12;
#else
  REG(RCC + 0x14) |= 1 << 6;
#endif
  REG(0x40023000) = 0x12345678;
  print(REG(0x40023000));
}

CASE(waits_for_wwdg) { await(0x40002C08, 1); }

#if defined(F1)
CASE(bit_bands) {
  REG(0x22000000 + 0x800 * 32 + 9 * 4) = 1;
  print(REG(0x20000800));
  REG(0x42000000 + 0x1080C * 32) = 1;
  print(REG(0x42000000 + 0x10808 * 32));
  print(REG(0x42000000 + 0x10808 * 32 + 4));
}

CASE(pulls) {
  REG(GPIOB + 4) = 0x44444488;
  REG(GPIOB + BSRR) = 1 << 8;
  print(REG(GPIOB + IDR) >> 8 & 3);
  REG(GPIOB + BSRR) = 1 << 9 | 1 << 24;
  print(REG(GPIOB + IDR) >> 8 & 3);
}

CASE(jtag_pins) {
  REG(GPIOB) = 0x44443444;
  REG(GPIOB + BSRR) = 1 << 3;
  mark();
  REG(APB2ENR) |= 1;
  REG(SYSCFG + 4) = 2 << 24;
}

CASE(pulses_a_jtag_pin) {
  REG(GPIOB) = 0x44443444;
  REG(GPIOB + BSRR) = 1 << 3;
  REG(GPIOB + BSRR) = 1 << 19;
}

CASE(lacks_tim6) {
  REG(APB1ENR) |= 1 << 4;
  REG(0x4000102C) = 5;
  print(REG(0x4000102C));
}

static void put_slowly(uint32_t bits) {
  REG(GPIOB + BSRR) = bits;
  for (volatile int turn = 0; turn < 20; ++turn) {
  }
}

// At 72 MHz, on open-drain pins: CLK is PB7, and DIN is PB8.
static void send_40h(void (*pulse_clock)(int bit)) {
  REG(FLASH) = 2;
  REG(RCC) |= 1 << 16;
  REG(RCC + 4) = 7 << 18 | 1 << 16 | 4 << 8;
  REG(RCC) |= 1 << 24;
  REG(RCC + 4) |= 2;
  put_slowly(3 << 7);
  REG(GPIOB) = 0x74444444;
  REG(GPIOB + 4) = 0x44444447;
  put_slowly(1 << 24);
  put_slowly(1 << 23);
  for (int bit = 0; bit < 8; ++bit) {
    put_slowly(bit == 6 ? 1 << 8 : 1 << 24);
    pulse_clock(bit);
  }
  put_slowly(1 << 7);
  put_slowly(1 << 8);
}

#define HIGH_FOR(cycles)                                                             \
  static void pulse_##cycles(int bit) {                                              \
    (void)bit;                                                                       \
    __asm__ volatile("str %1, [%0]; .rept " #cycles " - 1; nop; .endr; str %2, [%0]" \
                     :                                                               \
                     : "l"(GPIOB + BSRR), "l"(1 << 7), "l"(1 << 23));                \
  }                                                                                  \
  CASE(high_for_##cycles##_cycles) { send_40h(pulse_##cycles); }

HIGH_FOR(29)
HIGH_FOR(28)
HIGH_FOR(8)

// The eighth fall lets go of DIN too.
#define READS_ACK_AFTER(cycles)                                                               \
  static void pulse_and_read_##cycles(int bit) {                                              \
    put_slowly(1 << 7);                                                                       \
    if (bit < 7) return put_slowly(1 << 23);                                                  \
    __asm__ volatile("str %1, [%0, #16]; .rept " #cycles " - 2; nop; .endr; ldr r0, [%0, #8]" \
                     :                                                                        \
                     : "l"(GPIOB), "l"(1 << 23 | 1 << 8)                                      \
                     : "r0");                                                                 \
    put_slowly(1 << 8);                                                                       \
    put_slowly(1 << 7);                                                                       \
    put_slowly(1 << 23);                                                                      \
    put_slowly(1 << 24);                                                                      \
  }                                                                                           \
  CASE(reads_ack_after_##cycles##_cycles) { send_40h(pulse_and_read_##cycles); }

READS_ACK_AFTER(8)
READS_ACK_AFTER(7)

CASE(uses_external_memory) { REG(0x6C000000) = 1; }

CASE(moves_both_halves) {
  REG(GPIOB) = 0x34444444;
  REG(GPIOB + 4) = 0x44444443;
  REG(GPIOB + BSRR) = 3 << 7;
}
#endif
