#include "testbench/systemc/testbench.h"

#include "models/base/error.h"
#include "testbench/checks/make_report.h"
#include "testbench/systemc/bus_monitor_module.h"
#include "testbench/systemc/chip_module.h"
#include "testbench/systemc/driver_module.h"
#include "testbench/systemc/panel_monitor_module.h"
#include "testbench/systemc/scan_monitor_module.h"
#include "testbench/systemc/scoreboard_module.h"

namespace tm16sim {
namespace {

using sc_core::sc_signal;

//           CLK, STB, DIO             source, sink
//   driver ══════╦══════════ chip ──────────────────► scan monitor
//                ║             ┆ registers                 │ scans
//                ▼             ▼                           │
//           bus monitor ──► scoreboard ◄───────────────────┘
//                predictions   └──────► panel monitor
//
// One byte, 06H, on its way to the first digit of a TM1637:
//
// 1. The driver writes each bit to DIO, and raises CLK. The chip's RTL shifts the bit in, and the
//    bus monitor times the edge and gives it to the reference model.
// 2. On the 8th rising edge both store the byte. The bus monitor writes a prediction. Once the edge
//    has settled, the scoreboard peeks at the chip's RAM and address pointer, and compares them.
// 3. As CLK falls, the chip pulls DIO low for the ACK, and the bus monitor writes should_pull. The
//    scoreboard requires both at once. Firmware finds DIO low after the chip's output delay, and
//    the bus monitor checks that it has waited so long.
// 4. In GRID1's next slot the chip drives SEG2 and SEG3, and pulses the grid. The scan monitor
//    measures the pulse, and learns from it where the frame ends.
// 5. When the slot is over, the scoreboard compares its waveform with the predicted one.
// 6. When the frame is over, the panel monitor adds up its light, and has a "1" on the screen.
class Testbench : public sc_core::sc_module {
 public:
  Testbench(const sc_core::sc_module_name& name, const Setup& setup, Source& input)
      : sc_module(name), setup_(setup), input_(input) {
    bus_.chip(chip_);
    bus_.monitor(bus_monitor_);
    bus_.scoreboard(scoreboard_);

    driver_.bus(bus_);
    driver_.keys(keys_);
    driver_.power_cycles(power_cycles_);
    driver_.quiet_until(quiet_until_);
    driver_.reads(bus_monitor_.reads);

    chip_.bus(bus_);
    chip_.keys(keys_);
    chip_.power_cycles(power_cycles_);
    chip_.quiet_until(quiet_until_);
    chip_.source(source_);
    chip_.sink(sink_);
    chip_.frame_mark(frame_mark_);

    bus_monitor_.keys(keys_);
    bus_monitor_.power_cycles(power_cycles_);
    bus_monitor_.predictions(scoreboard_.predictions);
    bus_monitor_.should_pull(scoreboard_.should_pull);

    scan_monitor_.source(source_);
    scan_monitor_.sink(sink_);
    scan_monitor_.frame_mark(frame_mark_);
    scan_monitor_.scans(scoreboard_.scans);
    if (setup.on_scan) scan_monitor_.scans(scan_tap_);

    scoreboard_.bus(bus_);
    scoreboard_.power_cycles(power_cycles_);
    scoreboard_.registers(chip_);
    scoreboard_.scored_scans(panel_monitor_.scored_scans);
  }

  Report run() {
    sc_core::sc_start();
    trap_.rethrow();
    return report(kernel_time());
  }

 private:
  Report report(Time now) {
    scoreboard_.catch_up(now);
    const Observers observers{bus_monitor_.monitor(), scan_monitor_.monitor(),
                              scoreboard_.scoreboard(), panel_monitor_.monitor()};
    return make_report(setup_, now, observers, &input_);
  }

  const Setup& setup_;
  Source& input_;
  FaultTrap trap_;

  DriverModule driver_{"driver", input_, setup_.settle_time(),
                       [this](Time now) { return report(now); }, trap_};
  ChipModule chip_{"chip", setup_, driver_.initial(), trap_};
  BusMonitorModule bus_monitor_{"bus_monitor", setup_, driver_.initial(), input_.facts()};
  ScanMonitorModule scan_monitor_{"scan_monitor", setup_.config, trap_};
  ScoreboardModule scoreboard_{"scoreboard", setup_, trap_};
  PanelMonitorModule panel_monitor_{"panel_monitor", setup_};
  AnalysisIn<ScanEvent> scan_tap_{setup_.on_scan};  // For pictures and films.

  // The board's wires. Each bit of source and sink is one SEG or GRID pin.
  BusWires bus_{"bus", setup_.chip().output_delay};
  sc_signal<PinMask> source_{"source"};
  sc_signal<PinMask> sink_{"sink"};
  sc_signal<KeyMask> keys_{"keys"};
  sc_signal<unsigned> power_cycles_{"power_cycles"};

  // The testbench's own signals.
  sc_signal<std::int64_t> quiet_until_{"quiet_until"};
  sc_signal<FrameMark> frame_mark_{"frame_mark"};
};

}  // namespace

Report run_under_systemc(const Setup& setup, Source& source) {
  if (sc_core::sc_get_status() != sc_core::SC_ELABORATION) {
    throw ModelFault("SystemC has already run in this process");
  }
  setup.validate();
  sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_THROW);
  Testbench testbench("testbench", setup, source);
  return testbench.run();
}

}  // namespace tm16sim

// The SystemC library will not link without this, though a program with its own main() never calls
// it.
extern "C" [[gnu::weak, gnu::visibility("default")]] int sc_main(int /*argc*/, char* /*argv*/[]) {
  return 1;
}
