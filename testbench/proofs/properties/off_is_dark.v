// A slot that begins with the display off pulses no grid, and drives segments only to scan keys.
// Cover: such a slot comes after one that lit an LED.

`default_nettype none

module off_is_dark (
    input  wire        was_off_i,
    input  wire        key_slot_i,
    input  wire [23:0] segments_i,
    input  wire        grids_idle_i,
    output wire        holds_o,
    output wire        covered_o
);
  reg was_lit_q = 1'b0;

  assign holds_o   = !was_off_i || (grids_idle_i && (segments_i == 0 || key_slot_i));
  assign covered_o = was_off_i && was_lit_q;

  always @($global_clock) was_lit_q <= was_lit_q || (!grids_idle_i && segments_i != 0);
endmodule

`default_nettype wire
