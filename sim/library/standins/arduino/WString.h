// Stands in for Arduino's String.

#ifndef TM16SIM_WSTRING_H
#define TM16SIM_WSTRING_H

#include <avr_numbers.h>

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <type_traits>
#include <utility>

// NOLINTBEGIN: Arduino sets these names.

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper*>(text))

class String {
 public:
  String(const char* text = "") : text_(text != nullptr ? text : "") {}
  String(const __FlashStringHelper* text) : String(reinterpret_cast<const char*>(text)) {}
  explicit String(char c) : text_(1, c) {}

  template <typename Integer,
            typename std::enable_if<std::is_integral<Integer>::value, int>::type = 0>
  explicit String(Integer value, int base = 10) {
    char digits[65];
    const bool decimal = base < 2 || base > 36 || base == 10;
    text_ = decimal ? std::to_string(value) : ltoa(static_cast<long>(value), digits, base);
  }

  /// As on an Arduino, one digit with no places gets a blank before it.
  explicit String(double value, int places = 2) {
    char digits[320];  // Room for the largest float, with 255 places.
    text_ = dtostrf(value, static_cast<signed char>(places + 2), static_cast<unsigned char>(places),
                    digits);
  }

  unsigned length() const { return static_cast<unsigned>(text_.size()); }
  bool isEmpty() const { return text_.empty(); }
  const char* c_str() const { return text_.c_str(); }
  const char* begin() const { return c_str(); }
  const char* end() const { return c_str() + length(); }
  bool reserve(unsigned) { return true; }

  char charAt(unsigned at) const { return at < length() ? text_[at] : '\0'; }
  char operator[](unsigned at) const { return charAt(at); }
  char& operator[](unsigned at) { return at < length() ? text_[at] : (spare_ = '\0'); }
  void setCharAt(unsigned at, char c) { (*this)[at] = c; }
  void toCharArray(char* out, unsigned size) const { std::snprintf(out, size, "%s", c_str()); }

  template <typename Value>
  bool concat(Value value) {
    text_ += String(value).text_;
    return true;
  }
  template <typename Value>
  String& operator+=(Value value) {
    concat(value);
    return *this;
  }
  template <typename Value>
  String operator+(Value value) const {
    return String(*this) += value;
  }
  friend String operator+(const char* left, const String& right) { return String(left) += right; }

  bool equals(const String& other) const { return text_ == other.text_; }
  bool operator==(const String& other) const { return equals(other); }
  bool operator!=(const String& other) const { return !equals(other); }
  bool startsWith(const String& start) const { return substring(0, start.length()) == start; }
  bool endsWith(const String& last) const { return substring(length() - last.length()) == last; }

  int indexOf(char c, unsigned from = 0) const { return static_cast<int>(text_.find(c, from)); }
  int indexOf(const String& part, unsigned from = 0) const {
    return static_cast<int>(text_.find(part.text_, from));
  }
  int lastIndexOf(char c) const { return static_cast<int>(text_.rfind(c)); }

  String substring(unsigned from, unsigned to = ~0U) const {
    if (from > to) std::swap(from, to);
    return from < length() ? text_.substr(from, to - from).c_str() : "";
  }

  void remove(unsigned from, unsigned count = ~0U) {
    if (from < length()) text_.erase(from, count);
  }
  void replace(char from, char to) { std::replace(text_.begin(), text_.end(), from, to); }
  void replace(const String& from, const String& to) {
    if (from.isEmpty()) return;
    for (int at = indexOf(from); at >= 0; at = indexOf(from, at + to.length())) {
      text_.replace(at, from.length(), to.text_);
    }
  }
  void toUpperCase() {
    for (char& c : text_) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  }
  void toLowerCase() {
    for (char& c : text_) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  }
  void trim() {
    const char* const blanks = " \t\r\n";
    text_.erase(text_.find_last_not_of(blanks) + 1);
    text_.erase(0, text_.find_first_not_of(blanks));
  }

  long toInt() const { return std::strtol(c_str(), nullptr, 10); }
  float toFloat() const { return std::strtof(c_str(), nullptr); }

 private:
  std::string text_;
  char spare_ = '\0';  // Takes writes past the end.
};

// NOLINTEND

#endif
