#pragma once

#include <verilated.h>

#include <memory>

#include "models/chip/pinout.h"
#include "models/chip/rtl.h"

namespace tm16sim {

/// Drives the Verilated class `Top`.
template <typename Top>
class VerilatedRtl final : public Rtl {
 public:
  explicit VerilatedRtl(const ChipConfig& config) : pinout_(config) {
    context_.threads(1);  // Otherwise each context starts a pool of idle threads.
    top_ = std::make_unique<Top>(&context_);
    top_->blanking_i = config.blanking;
    top_->readings_i = pack_readings(config.readings);
  }

  static std::unique_ptr<Rtl> make(const ChipConfig& config) {
    return std::make_unique<VerilatedRtl>(config);
  }

  Drive power_on(const InputPads& pads) override {
    for (const Line line : kLines) host_[line] = pads.high(line);
    settle_bus();
    // With no x, the reset starts low and has no falling edge. So power up twice.
    for (int time = 0; time < 2; ++time) {
      top_->power_good_i = 0;
      top_->eval();
      top_->power_good_i = 1;
      tick();
      tick();
    }
    return pinout_.drive(*top_);
  }

  void apply(Edge edge) override {
    host_[edge.line] = edge.rising;
    const bool pulled = pulls_data();
    settle_bus();
    if (pulls_data() != pulled) settle_bus();
  }

  bool pulls_data() const override { return pinout_.pulls_data(*top_); }

  RtlStop run(Cycle most, const Loads& loads) override {
    if (listening()) pinout_.sense(*top_, loads);
    const Drive before = pinout_.drive(*top_);
    RtlStop stop;
    do {
      tick();
      stop.drive = pinout_.drive(*top_);
      stop.starts_frame = (top_->scan_probe_o & kPositionBits) == 0;
      stop.listening = listening();
    } while (++stop.cycles < most && stop.drive == before && !stop.starts_frame && !stop.listening);
    return stop;
  }

  Internals internals() const override {
    Internals inside;
    for (int address = 0; address < kMaxRamBytes; ++address) {
      inside.ram[address] =
          static_cast<std::uint8_t>(top_->ram_probe_o[address / 4] >> 8 * (address % 4));
    }
    const int bus = top_->bus_probe_o;
    inside.shift_register = static_cast<std::uint8_t>(bus);
    inside.bit_count = bus >> 8 & 0xF;
    inside.address = bus >> 12 & 0x1F;
    inside.brightness = bus >> 17 & 0x7;
    inside.display_on = (bus >> 20 & 1) != 0;
    const int scan = top_->scan_probe_o;
    inside.tick = scan & 0x7;
    inside.step = scan >> 3 & 0x1F;
    inside.slot = scan >> 8 & 0xF;
    return inside;
  }

 private:
  static constexpr unsigned kPositionBits = 0x0FFF;
  static constexpr unsigned kListeningBit = 0x1000;

  bool listening() const { return (top_->scan_probe_o & kListeningBit) != 0; }

  // The oscillator's falling edge clocks nothing, so it is evaluated with the bus if that moves.
  void tick() {
    if (top_->clk_osc_i != 0) {
      top_->clk_osc_i = 0;
      top_->eval();
    }
    top_->clk_osc_i = 1;
    top_->eval();
  }

  void settle_bus() {
    pinout_.set_bus(*top_, host_[Line::kClk], host_[Line::kDin] && !pulls_data(),
                    host_[Line::kStb]);
    top_->clk_osc_i = 0;
    top_->eval();
  }

  Pinout<Top> pinout_;
  VerilatedContext context_;
  std::unique_ptr<Top> top_;
  PerLine<bool> host_;
};

}  // namespace tm16sim
