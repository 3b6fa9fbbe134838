#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/library/host/bus_pulls.h"
#include "sim/library/host/caveats.h"
#include "sim/library/host/host_nets.h"
#include "sim/library/host/host_options.h"
#include "sim/library/host/pin_record.h"
#include "sim/library/host/shared_strobes.h"
#include "testbench/plain/board_testbench.h"

namespace tm16sim {

/// A BoardTestbench whose stimuli come from a driver that runs on the host, one call at a time. Any
/// member may throw InputError or ModelFault.
class HostBoard {
 public:
  explicit HostBoard(const HostOptions& options);

  const std::vector<DisplaySetup>& displays() const { return setups_; }
  std::size_t size() const { return setups_.size(); }
  const Setup& setup(std::size_t display) const { return setups_[display].setup; }
  const HostNets& nets() const { return nets_; }

  /// Gets a line ready for write(). `pull` is the MCU's own resistor.
  void stage(std::size_t display, Line line, Level level, Pull pull = Pull::kNone);

  /// Lets the write cost pass, and then moves every staged line at one instant.
  void write();
  void write(const BusLevels& levels, std::size_t display = 0);

  /// Takes no time. Unless another simulator keeps the time, a read of DIN is judged, and finds
  /// only a reply that has had time to arrive.
  bool read(std::size_t display, Line line);

  Caveats& caveats() { return caveats_; }

  /// A hardware unit's writes and reads have no cost.
  void set_by_unit(bool by_unit) { by_unit_ = by_unit; }
  bool is_by_unit() const { return by_unit_; }

  void wait(Time time);
  Time now() const { return testbench_->now(); }
  void set_key(std::size_t display, std::string_view name, bool down);

  /// Empty while the display is off, and on a warm board that has had no display command.
  std::optional<int> brightness(std::size_t display);

  const PlainTestbench& testbench(std::size_t display) { return testbench_->display(display); }

  // These let the displays settle first, unless another simulator keeps the time.
  const Picture& picture(std::size_t display);
  double light(std::size_t display, int seg, int grid);
  Report judge(std::size_t display = 0);

  /// Adds what takes longer to find: the hints, and how the write cost matters.
  void explain(std::size_t display, Report& report) const;

  /// What the driver's side of the run may have done wrong comes first.
  std::vector<std::string> hints(std::size_t display, const Report& report) const;

  /// Empty if there is none.
  std::optional<Time> smallest_write_cost(std::size_t display) const;
  void save_vcd(const std::string& path, std::size_t display = 0) const;

 private:
  /// The driver's side of one display.
  struct Side {
    PinRecord record;
    BusPulls pulls;
    BusLevels written = kReleasedBus;
    KeyMask keys = 0;
    std::optional<Time> last_read{};  ///< Since the last write.
  };

  HostBoard(const HostOptions& options, const BoardFile& board);

  void power_on();
  bool selects_a_chip() const;
  bool finds_reply(std::size_t display);
  void press_keys(std::size_t display);
  void settle();
  Time after(Time time) const;

  HostOptions options_;
  std::vector<DisplaySetup> setups_;
  HostNets nets_;
  std::vector<Side> sides_;
  std::optional<BoardTestbench> testbench_;
  Caveats caveats_;
  SharedStrobes strobes_;
  bool by_unit_ = false;
  bool was_written_ = false;
};

}  // namespace tm16sim
