#pragma once

#include "models/profile/profile.h"

// Each datasheet's table of which RAM bit lights the LED between which pins.
namespace tm16sim {

LedMap tm1640_leds();
LedMap tm1620_leds();
LedMap tm1643_leds();
LedMap tm1637_leds();
LedMap tm1638_leds();

}  // namespace tm16sim
