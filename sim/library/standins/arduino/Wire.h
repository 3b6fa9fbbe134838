// Stands in for Arduino's Wire, as a controller. It moves SCL and SDA if anything is wired to
// them, and also reaches the devices that were given no pins.

#ifndef TM16SIM_WIRE_H
#define TM16SIM_WIRE_H

#include <Arduino.h>

// NOLINTBEGIN: Arduino sets these names.

#define BUFFER_LENGTH 32

class TwoWire : public Stream {
 public:
  void begin() { begin(SDA, SCL); }

  /// The ESP32's way to choose pins.
  bool begin(int sda, int scl, uint32_t hertz = 100000) {
    tm16sim_mcu_set_by_unit(1);
    if (scl != state().scl || sda != state_.sda) switch_off();
    state_.scl = static_cast<uint8_t>(scl);
    state_.sda = static_cast<uint8_t>(sda);
    state_.hertz = hertz;
    state_.is_begun = true;
    pull_up(state_.scl);
    pull_up(state_.sda);
    switch_on();
    tm16sim_mcu_set_by_unit(0);
    return true;
  }

  void end() {
    state().is_begun = false;
    switch_off();
    digitalWrite(state_.sda, LOW);
    digitalWrite(state_.scl, LOW);
  }

  void setClock(uint32_t hertz) { state().hertz = hertz; }

  void beginTransmission(int address) {
    address_ = address;
    queued_ = 0;
  }

  using Print::write;
  size_t write(uint8_t c) override {
    if (queued_ == BUFFER_LENGTH) return 0;
    outgoing_[queued_++] = c;
    return 1;
  }
  size_t write(int value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
  size_t write(long value) { return write(static_cast<uint8_t>(value)); }
  size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

  /// 0, or 2 if the address is not acknowledged, or 3 if a later byte is not.
  uint8_t endTransmission(bool stop = true) {
    const size_t taken = transfer(static_cast<uint8_t>(address_ << 1), outgoing_, queued_, stop);
    if (taken > queued_) return 0;
    return taken == 0 ? 2 : 3;
  }

  uint8_t requestFrom(int address, size_t count, bool stop = true) {
    received_ = count < BUFFER_LENGTH ? count : BUFFER_LENGTH;
    taken_ = 0;
    const uint8_t first = static_cast<uint8_t>(address << 1 | 1);
    if (transfer(first, incoming_, received_, stop) == 0) received_ = 0;
    return static_cast<uint8_t>(received_);
  }

  int available() override { return static_cast<int>(received_ - taken_); }
  int peek() override { return taken_ < received_ ? incoming_[taken_] : -1; }
  int read() override { return taken_ < received_ ? incoming_[taken_++] : -1; }

  /// The one that all source files share.
  static TwoWire& instance() {
    static TwoWire wire;
    return wire;
  }

 private:
  struct State {
    uint8_t scl = SCL;
    uint8_t sda = SDA;
    uint32_t hertz = F_CPU / 16;  // An AVR's, until its divider is set.
    bool is_begun = false;
    bool is_on = false;
  };

  // It goes back to its defaults when the MCU is reset.
  State& state() {
    uint64_t& is_set = tm16sim_mcu_words()[TM16SIM_WORD_ARDUINO_WIRE];
    if (is_set == 0) state_ = State();
    is_set = 1;
    return state_;
  }

  size_t transfer(uint8_t first, uint8_t* bytes, size_t count, bool stop) {
    if (!state().is_begun) {
      tm16sim_mcu_note(
          "Wire was used without begin(), or after end(). As on an AVR, it ran with no pull-ups of "
          "its own, and at F_CPU / 16 if no rate was ever set. Other cores may send nothing.");
      switch_on();
    }
    return tm16sim_mcu_i2c_transfer({state_.scl, state_.sda, state_.hertz}, first, bytes, count,
                                    stop);
  }

  static void pull_up(uint8_t pin) {
    tm16sim_arduino_pull(pin, true, false);
    digitalWrite(pin, HIGH);
  }

  static void take(uint8_t pin) {
    tm16sim_arduino_hold(pin, TM16SIM_HELD_BY_WIRE);
    tm16sim_gpio gpio = tm16sim_mcu_gpio(pin / 16U);
    gpio.output = tm16sim_arduino_with(gpio.output, pin, false);
    tm16sim_mcu_set_gpio(pin / 16U, gpio);
  }

  void switch_on() {
    if (state_.is_on) return;
    state_.is_on = true;
    take(state_.scl);
    take(state_.sda);
  }

  void switch_off() {
    if (!state_.is_on) return;
    state_.is_on = false;
    tm16sim_arduino_let_go(state_.scl);
    tm16sim_arduino_let_go(state_.sda);
  }

  State state_;
  int address_ = 0;
  uint8_t outgoing_[BUFFER_LENGTH] = {};
  uint8_t incoming_[BUFFER_LENGTH] = {};
  size_t queued_ = 0;
  size_t received_ = 0;
  size_t taken_ = 0;
};

static TwoWire& Wire __attribute__((unused)) = TwoWire::instance();

// NOLINTEND

#endif
