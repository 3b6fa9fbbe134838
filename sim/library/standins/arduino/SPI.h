// Stands in for Arduino's SPI, as a controller on real pins. Its edges keep the SPI clock, whatever
// the write cost. MISO is taken to be on the data line, so to read keys, make MOSI an input.

#ifndef TM16SIM_SPI_H
#define TM16SIM_SPI_H

#include <Arduino.h>

// NOLINTBEGIN: Arduino sets these names.

#define SPI_HAS_TRANSACTION 1

#define SPI_MODE0 0x00
#define SPI_MODE1 0x04
#define SPI_MODE2 0x08
#define SPI_MODE3 0x0C

#define SPI_CLOCK_DIV2 2
#define SPI_CLOCK_DIV4 4
#define SPI_CLOCK_DIV8 8
#define SPI_CLOCK_DIV16 16
#define SPI_CLOCK_DIV32 32
#define SPI_CLOCK_DIV64 64
#define SPI_CLOCK_DIV128 128

class SPISettings {
 public:
  SPISettings() : SPISettings(4000000, MSBFIRST, SPI_MODE0) {}

  /// An AVR divides its clock by a power of two. A faster MCU is taken to give the rate exactly.
  SPISettings(uint32_t hertz, uint8_t order, uint8_t mode)
      : hertz_(hertz > 0 ? hertz : 1), order_(order), mode_(mode) {
    if (F_CPU > 20000000L) return;
    uint32_t divider = 2;
    while (divider < 128 && F_CPU / divider > hertz) divider *= 2;
    hertz_ = static_cast<uint32_t>(F_CPU / divider);
  }

 private:
  friend class SPIClass;

  uint32_t hertz_;
  uint8_t order_;
  uint8_t mode_;
};

class SPIClass {
 public:
  void begin() {
    if (state().users == 0) {
      digitalWrite(SS, HIGH);
      pinMode(SS, OUTPUT);
    }
    begin(SCK, MISO, MOSI);
  }

  /// The ESP32's way to choose pins.
  void begin(int sck, int /*miso*/, int mosi, int /*ss*/ = -1) {
    if (state().users++ > 0) return;
    if (sck != state_.sck || mosi != state_.mosi) switch_off();
    state_.sck = static_cast<uint8_t>(sck);
    state_.mosi = static_cast<uint8_t>(mosi);
    switch_on();
    pinMode(state_.sck, OUTPUT);
    pinMode(state_.mosi, OUTPUT);
  }

  void end() {
    if (state().users > 0) --state_.users;
    if (state_.users == 0) return switch_off();
    tm16sim_mcu_note(
        "SPI stays on until each begin() has had its end(), as on an AVR. Other cores may stop at "
        "the first.");
  }

  void beginTransaction(SPISettings settings) {
    if (state().users == 0) {
      tm16sim_mcu_note(
          "SPI.beginTransaction() switched SPI on, as on an AVR. Other cores may need "
          "SPI.begin().");
    }
    state_.settings = settings;
    switch_on();
  }
  void endTransaction() {}

  void setBitOrder(uint8_t order) { settings().order_ = order; }
  void setClockDivider(uint8_t divider) {
    settings().hertz_ = static_cast<uint32_t>(F_CPU / (divider > 2 ? divider : 2));
  }
  void setDataMode(uint8_t mode) {
    settings().mode_ = mode;
    rest_clock();
  }

  uint8_t transfer(uint8_t value) {
    if (!state().is_on) {
      tm16sim_mcu_refuse("SPI.transfer() hangs an AVR while SPI is off; call SPI.begin() first");
      tm16sim_mcu_wait(TM16SIM_US);  // So that tm16sim_mcu_run() can leave a loop of them.
      return 0;
    }
    const SPISettings now = settings();
    const int64_t half_period = 500 * TM16SIM_MS / now.hertz_;
    const bool rests_high = (now.mode_ & SPI_MODE2) != 0;
    const bool samples_late = (now.mode_ & SPI_MODE1) != 0;
    int received = 0;
    tm16sim_mcu_set_by_unit(1);
    for (int i = 0; i < 8; ++i) {
      const int place = now.order_ == LSBFIRST ? i : 7 - i;
      if (samples_late) move_clock(half_period, !rests_high);
      set_latch(state_.mosi, (value >> place & 1) != 0);
      tm16sim_mcu_wait(half_period);
      received |= digitalRead(state_.mosi) << place;
      set_latch(state_.sck, samples_late == rests_high);
      if (!samples_late) move_clock(half_period, rests_high);
    }
    tm16sim_mcu_set_by_unit(0);
    return static_cast<uint8_t>(received);
  }

  uint16_t transfer16(uint16_t value) {
    const int first = settings().order_ == LSBFIRST ? 0 : 8;
    const int received = transfer(static_cast<uint8_t>(value >> first)) << first;
    return static_cast<uint16_t>(received | transfer(static_cast<uint8_t>(value >> (8 - first)))
                                                << (8 - first));
  }

  void transfer(void* buffer, size_t count) {
    uint8_t* const bytes = static_cast<uint8_t*>(buffer);
    for (size_t i = 0; i < count; ++i) bytes[i] = transfer(bytes[i]);
  }

  /// The one that all source files share.
  static SPIClass& instance() {
    static SPIClass spi;
    return spi;
  }

 private:
  struct State {
    SPISettings settings;
    uint8_t sck = SCK;
    uint8_t mosi = MOSI;
    int users = 0;
    bool is_on = false;
  };

  // It goes back to its defaults when the MCU is reset.
  State& state() {
    uint64_t& is_set = tm16sim_mcu_words()[TM16SIM_WORD_ARDUINO_SPI];
    if (is_set == 0) state_ = State();
    is_set = 1;
    return state_;
  }

  SPISettings& settings() { return state().settings; }

  void switch_on() {
    state_.is_on = true;
    tm16sim_arduino_hold(state_.sck, TM16SIM_HELD_BY_SPI);
    tm16sim_arduino_hold(state_.mosi, TM16SIM_HELD_BY_SPI);
    rest_clock();
  }

  void switch_off() {
    if (!state_.is_on) return;
    state_.is_on = false;
    tm16sim_arduino_let_go(state_.mosi);
    tm16sim_arduino_let_go(state_.sck);
  }

  // Unlike digitalWrite(), it leaves an input's pull-up alone.
  static void set_latch(uint8_t pin, bool high) {
    tm16sim_gpio gpio = tm16sim_mcu_gpio(pin / 16U);
    gpio.high = tm16sim_arduino_with(gpio.high, pin, high);
    tm16sim_mcu_set_gpio(pin / 16U, gpio);
  }

  void move_clock(int64_t after, bool high) {
    tm16sim_mcu_wait(after);
    set_latch(state_.sck, high);
  }

  void rest_clock() {
    if (state_.is_on) set_latch(state_.sck, (settings().mode_ & SPI_MODE2) != 0);
  }

  State state_;
};

static SPIClass& SPI __attribute__((unused)) = SPIClass::instance();

// NOLINTEND

#endif
