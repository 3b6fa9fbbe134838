// Ten times a second, shows the keys as a number, and lights the lamp over each one that is down.

#include "LedAndKey.h"

LedAndKey module(/*clk=*/3, /*dio=*/2, /*stb=*/4);
unsigned long last_update = 0;

void setup() { module.begin(); }

void loop() {
  if (millis() - last_update < 100) return;
  last_update = millis();
  const uint8_t keys = module.keys();
  module.home();
  module.print(String("-") + keys + "-  ");
  for (uint8_t led = 0; led < 8; ++led) module.light(led, bitRead(keys, led));
}
