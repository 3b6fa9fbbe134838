#include "models/panel/font.h"

#include <algorithm>
#include <cctype>

#include "models/base/error.h"
#include "models/base/text.h"

namespace tm16sim {
namespace {

struct FontEntry {
  std::string_view character;
  Shape shape;
};

// A shape is read as its first character here, and a character is drawn as its first shape.
// clang-format off
constexpr FontEntry kFont[] = {
    {" ", 0x00},
    {"0", 0x3F}, {"1", 0x06}, {"2", 0x5B}, {"3", 0x4F}, {"4", 0x66}, {"5", 0x6D}, {"6", 0x7D},
    {"7", 0x07}, {"7", 0x27}, {"8", 0x7F}, {"9", 0x6F}, {"9", 0x67},
    {"A", 0x77}, {"a", 0x5F}, {"b", 0x7C}, {"C", 0x39}, {"c", 0x58}, {"d", 0x5E}, {"E", 0x79},
    {"e", 0x7B}, {"F", 0x71}, {"G", 0x3D}, {"H", 0x76}, {"h", 0x74}, {"I", 0x30}, {"i", 0x10},
    {"i", 0x04}, {"J", 0x1E}, {"J", 0x0E}, {"L", 0x38}, {"N", 0x37}, {"n", 0x54}, {"o", 0x5C},
    {"P", 0x73}, {"r", 0x50}, {"t", 0x78}, {"U", 0x3E}, {"u", 0x1C}, {"y", 0x6E},
    {"-", 0x40}, {"_", 0x08}, {"=", 0x48}, {"°", 0x63}, {"\"", 0x22}, {"'", 0x02}, {"'", 0x20},
    {"]", 0x0F},
    // These borrow a shape from above.
    {"a", 0x77}, {"B", 0x7C}, {"B", 0x7F}, {"D", 0x5E}, {"D", 0x3F}, {"e", 0x79}, {"f", 0x71},
    {"g", 0x6F}, {"g", 0x3D}, {"I", 0x06}, {"j", 0x0E}, {"j", 0x1E}, {"l", 0x30}, {"l", 0x06},
    {"l", 0x38}, {"N", 0x54}, {"O", 0x3F}, {"p", 0x73}, {"Q", 0x67}, {"q", 0x67}, {"R", 0x50},
    {"S", 0x6D}, {"s", 0x6D}, {"T", 0x78}, {"V", 0x3E}, {"v", 0x1C}, {"Y", 0x6E}, {"Z", 0x5B},
    {"z", 0x5B}, {"[", 0x39},
};
// clang-format on

Glyph glyph_of(std::string_view character) {
  Glyph glyph;
  glyph.character = character;
  for (const FontEntry& entry : kFont) {
    if (entry.character == character) glyph.shapes.push_back(entry.shape);
  }
  return glyph;
}

bool is_letter(std::string_view character) {
  return std::isalpha(static_cast<unsigned char>(character.front())) != 0;
}

bool is_numeral(const Lookalikes& shape) {
  return !shape.empty() && std::isdigit(static_cast<unsigned char>(shape.front().front())) != 0;
}

bool is_numeral_or_letter(const Lookalikes& shape) {
  return is_numeral(shape) && std::any_of(shape.begin(), shape.end(), is_letter);
}

}  // namespace

Glyph blank_glyph() { return glyph_of(" "); }

std::string_view first_character(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (text[length] & 0xC0) == 0x80) ++length;
  return text.substr(0, length);
}

std::vector<std::string_view> likeliest_characters(const std::vector<Lookalikes>& line) {
  std::vector<std::string_view> characters;
  const Lookalikes none;
  for (auto shape = line.begin(); shape != line.end();) {
    const auto end = std::find_if_not(shape, line.end(), is_numeral_or_letter);
    const Lookalikes& before = shape == line.begin() ? none : *std::prev(shape);
    const Lookalikes& after = end == line.end() ? none : *end;
    const auto is_by = [](const Lookalikes& side) { return !side.empty() && is_letter(side[0]); };
    const bool is_in_word = is_by(before) || (is_by(after) && !is_numeral(before));
    for (; shape != end; ++shape) {
      characters.push_back(is_in_word ? *std::find_if(shape->begin(), shape->end(), is_letter)
                                      : shape->front());
    }
    if (shape == line.end()) break;
    characters.push_back(shape->empty() ? "?" : shape->front());
    ++shape;
  }
  return characters;
}

std::string_view read_shape(Shape shape) {
  for (const FontEntry& entry : kFont) {
    if (entry.shape == shape) return entry.character;
  }
  return "?";
}

std::vector<Glyph> split_glyphs(std::string_view text, bool colon_joins) {
  std::vector<Glyph> glyphs;
  while (!text.empty()) {
    const std::string_view character = first_character(text);
    text.remove_prefix(character.size());
    if (character != "." && !(colon_joins && character == ":")) {
      glyphs.push_back(glyph_of(character));
      continue;
    }
    bool Glyph::*const mark = character == "." ? &Glyph::dot : &Glyph::colon;
    if (glyphs.empty() || glyphs.back().*mark) glyphs.push_back(blank_glyph());
    glyphs.back().*mark = true;
  }
  return glyphs;
}

std::vector<Glyph> spell(std::string_view text) {
  std::vector<Glyph> glyphs = split_glyphs(text, /*colon_joins=*/true);
  for (const Glyph& glyph : glyphs) {
    if (!glyph.shapes.empty()) continue;
    throw InputError(quote(glyph.character) + " has no seven-segment shape");
  }
  return glyphs;
}

}  // namespace tm16sim
