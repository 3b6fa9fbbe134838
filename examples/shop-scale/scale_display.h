/* A price-computing scale's display: weight, unit price and total, on 5 + 5 + 6 digits of a TM1640.
 * CLK is on PB6, and DIN on PB7. */

#pragma once

#include <stdint.h>

void scale_display_init(void);

/* Shows kilograms, the price of one, and the total. What does not fit shows as dashes. */
void scale_display_show(uint32_t grams, uint32_t cents_per_kilogram);
