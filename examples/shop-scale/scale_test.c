/* usage: example_shop_scale PANEL_FILE */

#include <stdio.h>
#include <stdlib.h>
#include <tm16sim/mcu.h>

#include "scale_display.h"

static tm16sim_board* board;

static void require(tm16sim_status status) {
  if (status == TM16SIM_OK) return;
  fprintf(stderr, "%s%s\n", tm16sim_message(board), tm16sim_mcu_message());
  exit(status);
}

static void expect(const char* weight, const char* price, const char* total) {
  require(tm16sim_expect(board, "weight", weight));
  require(tm16sim_expect(board, "price", price));
  require(tm16sim_expect(board, "total", total));
}

int main(int argc, char** argv) {
  board = tm16sim_new();
  require(tm16sim_set_option(board, "panel", argc > 1 ? argv[1] : "shop-scale.yaml"));
  require(tm16sim_set_option(board, "write-cost", "28ns"));
  require(tm16sim_mcu_wire(board, "CLK=PB6,DIN=PB7"));
  require(tm16sim_mcu_set_clock(72000000));

  scale_display_init();
  scale_display_show(0, 0);
  expect(" 0.000", "  0.00", "   0.00");
  scale_display_show(30000, 99999);
  expect("30.000", "999.99", "------");
  scale_display_show(1250, 1299);
  expect(" 1.250", " 12.99", "  16.24");
  require(tm16sim_check(board));

  const char* report = NULL;
  require(tm16sim_report(board, "text", &report));
  fputs(report, stdout);
  require(tm16sim_save_vcd(board, "shop-scale.vcd"));
  tm16sim_free(board);
  return 0;
}
