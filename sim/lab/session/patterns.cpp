#include "sim/lab/session/patterns.h"

#include <fmt/core.h>

#include "models/base/error.h"
#include "models/base/text.h"
#include "models/panel/readout.h"

namespace tm16sim {
namespace {

void set_led(const Panel& panel, const Led& led, bool lit, Bytes& ram) {
  if (!led) return;
  const LedSite& site = panel.chip->leds.sites[*led];
  std::uint8_t& byte = ram.at(site.address);
  byte = static_cast<std::uint8_t>((byte & ~(1U << site.bit)) | (lit ? 1U << site.bit : 0));
}

}  // namespace

Bytes with_text(const Panel& panel, Bytes ram, std::string_view text) {
  const std::vector<Digit> digits = panel.digits();
  std::vector<Glyph> glyphs = spell_on(digits, text);
  if (glyphs.size() > digits.size()) {
    throw InputError(fmt::format("this panel has only {}", count_of(digits.size(), "digit")));
  }
  glyphs.resize(digits.size(), blank_glyph());
  ram.resize(panel.chip->protocol.ram_bytes);
  for (std::size_t place = 0; place < digits.size(); ++place) {
    const Digit& digit = digits[place];
    const Glyph& glyph = glyphs[place];
    const std::vector<SegmentBits> shapes = shapes_on(digit, glyph);
    if (shapes.empty()) {
      throw InputError(fmt::format("digit {} cannot show {}", place + 1, quote(glyph.character)));
    }
    for (std::size_t segment = 0; segment < digit.segments.size(); ++segment) {
      set_led(panel, digit.segments[segment], (shapes.front() >> segment & 1) != 0, ram);
    }
    const bool has_dot = glyph.dot || (shapes.front() & kOwnDot) != 0;
    set_led(panel, digit.dot, has_dot || (glyph.colon && !digit.colon), ram);
    set_led(panel, digit.colon, glyph.colon, ram);
  }
  return ram;
}

Bytes sample_picture(const Panel& panel) {
  constexpr std::string_view kCount = "1234567890AbCdEF";
  constexpr std::array<std::uint8_t, 8> kFace{0x3C, 0x42, 0xA5, 0x81, 0xA5, 0x99, 0x42, 0x3C};
  Bytes ram = with_text(panel, {}, kCount.substr(0, panel.digits().size()));
  bool lamp = false;
  for (const Part& part : panel.parts) {
    for (const Digit& digit : part.digits) set_led(panel, digit.colon, true, ram);
    for (int dot = 0; dot < static_cast<int>(part.dots.size()); ++dot) {
      lamp = !lamp;
      const bool face = (kFace.at(dot / part.columns % 8) >> dot % part.columns % 8 & 1) != 0;
      set_led(panel, part.dots[dot], part.kind == Part::Kind::kMatrix ? face : lamp, ram);
      set_led(panel, part.green_of(dot),
              part.kind == Part::Kind::kMatrix ? face && dot % 8 > 3 : !lamp, ram);
    }
  }
  return ram;
}

}  // namespace tm16sim
