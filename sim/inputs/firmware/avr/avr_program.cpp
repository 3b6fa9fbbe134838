#include "sim/inputs/firmware/avr/avr_program.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/base/text.h"
#include "sim/inputs/firmware/avr/avr_image.h"
#include "sim/inputs/firmware/cpu/cycles.h"
#include "sim/inputs/firmware/files/elf_file.h"

namespace tm16sim {
namespace {

const Mcu& settle_mcu(const std::string& asked, const FirmwareImage& image,
                      const std::string& name) {
  const auto built_for = std::find_if(all_mcus().begin(), all_mcus().end(),
                                      [&](const Mcu& mcu) { return mcu.name == image.mcu; });
  const bool simulated = built_for != all_mcus().end();
  if (!asked.empty()) {
    const Mcu& mcu = *at_place("--mcu", [&] { return &find_mcu(asked); });
    if (!simulated || built_for->core == mcu.core) return mcu;
    throw InputError(
        name, fmt::format("it was built for the {}, but --mcu says {}", built_for->name, mcu.name));
  }
  if (simulated) return *built_for;
  throw InputError(name, fmt::format("its MCU, {}, is not simulated; if a near relative runs the "
                                     "same code, name that with --mcu",
                                     quote(image.mcu)));
}

class AvrFamily : public McuFamily {
 public:
  std::string_view name() const override { return "AVR"; }
  std::string_view usual_mcu() const override { return "atmega328p"; }
  bool has_elf_machine(int machine) const override { return machine == kElfMachineAvr; }
  bool recognises(const FirmwareImage& image) const override { return has_avr_reset_vector(image); }

  // The grades for a low supply.
  bool is_package_code(std::string_view code) const override { return code == "l" || code == "v"; }

  std::vector<McuSummary> mcus() const override {
    std::vector<McuSummary> list;
    for (const Mcu& mcu : all_mcus()) {
      list.push_back({mcu.name, fmt::format("AVR, {} KiB of flash", mcu.flash_bytes / 1024)});
    }
    return list;
  }

  std::unique_ptr<Program> load(FirmwareFile file, const std::string& mcu,
                                std::optional<double> hertz) const override {
    return std::make_unique<AvrProgram>(std::move(file), mcu, hertz);
  }
};

}  // namespace

const McuFamily& avr_family() {
  static const AvrFamily kFamily;
  return kFamily;
}

AvrProgram::AvrProgram(FirmwareFile file, const std::string& mcu, std::optional<double> hertz)
    : file_(std::move(file)) {
  const FirmwareImage& image = file_.image;
  const AvrImage memories = at_place(file_.name, [&] { return AvrImage(image); });
  mcu_ = &settle_mcu(mcu, image, file_.name);
  at_place(file_.name, [&] {
    check_fit(memories.flash, mcu_->flash_bytes, "flash", mcu_->name);
    check_fit(memories.eeprom, mcu_->eeprom_bytes, "EEPROM", mcu_->name);
  });

  facts_.file = file_.name;
  facts_.mcu = mcu_->name;
  facts_.mcu_confirmed = image.mcu == mcu_->name;
  facts_.pins = mcu_->channels();
  if (const std::vector<avr::Pin> i2c = avr::expand_pins(mcu_->series->i2c_pins); !i2c.empty()) {
    facts_.i2c = {facts_.pins.find(pin_name(i2c[0])), facts_.pins.find(pin_name(i2c[1]))};
  }
  const std::optional<double> stated = hertz ? hertz : image.hertz;
  facts_.hertz_assumed = !stated;
  facts_.hertz = at_place(hertz ? "--freq" : file_.name, [&] {
    return checked_cpu_clock(stated.value_or(mcu_->series->usual_hz), 16e6);
  });
  linked_ = {"tm16sim-avr",  mcu_->name,     static_cast<std::uint64_t>(facts_.hertz),
             mcu_->pins(),   memories.flash, memories.eeprom,
             file_.elf.get()};
}

std::unique_ptr<Cpu> AvrProgram::start(const CpuWiring& wiring, Time end) const {
  avr::Job job;
  job.hertz = static_cast<std::uint32_t>(facts_.hertz);
  mcu_->core.copy(job.core.data(), job.core.size() - 1);
  if (facts_.i2c) {
    job.scl = linked_.pins[facts_.i2c->scl];
    job.sda = linked_.pins[facts_.i2c->sda];
  }
  return std::make_unique<LinkedCpu>(linked_, job, wiring, end);
}

}  // namespace tm16sim
