#include <fmt/core.h>
#include <fstapi.h>

#include <cerrno>

#include "sim/outputs/wave/wave_file.h"
#include "sim/system/files/output_file.h"
#include "sim/system/files/paths.h"

namespace tm16sim {
namespace {

// A context is a void* in some releases of fstapi, and has a type of its own in others.
template <typename Context>
auto closed_by(void (*close)(Context*), Context* context) {
  return std::unique_ptr<Context, void (*)(Context*)>(context, close);
}

class FstFile : public WaveFile {
 public:
  FstFile(const std::string& path, const std::vector<WaveSignal>& signals)
      : file_(path), writer_(fstWriterCreate(file_.draft_path().c_str(), 1), fstWriterClose) {
    if (!writer_) file_.fail();
    // The writer keeps this side file open, and would leave it behind if we were interrupted.
    remove_file(file_.draft_path() + ".hier");
    fstWriterSetVersion(writer_.get(), "tm16sim");
    fstWriterSetTimescale(writer_.get(), -12);
    std::string_view scope;
    for (const WaveSignal& signal : signals) {
      if (signal.scope != scope) {
        if (!scope.empty()) fstWriterSetUpscope(writer_.get());
        fstWriterSetScope(writer_.get(), FST_ST_VCD_MODULE, signal.scope.c_str(), nullptr);
        scope = signal.scope;
      }
      const std::string name =
          signal.width > 1 ? fmt::format("{} [{}:0]", signal.name, signal.width - 1) : signal.name;
      handles_.push_back(fstWriterCreateVar(writer_.get(), FST_VT_VCD_WIRE, FST_VD_IMPLICIT,
                                            signal.width, name.c_str(), 0));
    }
    fstWriterSetUpscope(writer_.get());
  }

  void set_time(Time time) override { fstWriterEmitTimeChange(writer_.get(), time.count()); }

  void set_value(std::size_t signal, std::string_view bits) override {
    fstWriterEmitValueChange(writer_.get(), handles_[signal], bits.data());
  }

  // The writer reports no errors. It writes the names last, so reading them shows that all fitted.
  void commit() override {
    writer_.reset();
    const auto reader = closed_by(fstReaderClose, fstReaderOpen(file_.draft_path().c_str()));
    const bool whole = reader && fstReaderIterateHier(reader.get()) != nullptr;
    errno = ENOSPC;
    if (!whole) file_.fail();
    file_.commit();
  }

 private:
  OutputFile file_;
  decltype(closed_by(fstWriterClose, fstWriterCreate("", 1))) writer_;
  std::vector<fstHandle> handles_;
};

}  // namespace

std::unique_ptr<WaveFile> create_fst(const std::string& path,
                                     const std::vector<WaveSignal>& signals) {
  return std::make_unique<FstFile>(path, signals);
}

}  // namespace tm16sim
