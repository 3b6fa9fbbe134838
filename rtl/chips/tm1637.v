// TM1637: 8 segments by 6 grids and 16 keys, on two wires with an ACK. Its drive is the reverse of
// the others': GRID sources and SEG sinks. GRIDn shows address n - 1.

`default_nettype none

module tm1637 #(
    parameter integer CYCLES_PER_SLOT = 224
) (
    input  wire         clk_osc_i,    // The RC oscillator, which is analog.
    input  wire         power_good_i,
    input  wire [  3:0] readings_i,   // See tm16_bus_side.
    input  wire         blanking_i,   // 1, but for teaching.
    input  wire         clk_i,
    input  wire         dio_i,        // The level on the wire.
    output wire         dio_sink_o,   // Open drain: 1 drives, and 0 floats.
    input  wire [  1:0] k_ni,         // K1 and K2. Assumed: they are pulled up.
    output wire [  7:0] seg_sink_o,
    output wire [  5:0] grid_source_o,
    output wire [127:0] ram_probe_o,  // The probes are no pins: they are for testbenches.
    output wire [ 20:0] bus_probe_o,
    output wire [ 12:0] scan_probe_o
);
  wire [127:0] ram;
  wire [23:0] keys, held_keys;
  wire [3:0] next_slot;
  wire [2:0] brightness;
  wire [1:0] unused_mode;
  wire rst_n, display_on, unused_lit;
  wire unused_k3 = ^held_keys[23:16];

  // FFH with no key down. Assumed: of several keys, the first in scan order wins, K1 before K2.
  function [7:0] key_code(input [7:0] k1, input [7:0] k2);
    integer seg;
    begin
      key_code = 8'hFF;
      for (seg = 7; seg >= 0; seg = seg - 1) begin
        if (k2[seg]) key_code = {5'b11101, ~seg[2:0]};
        if (k1[seg]) key_code = {5'b11110, ~seg[2:0]};
      end
    end
  endfunction

  tm16_power_on_reset u_reset (
      .clk_osc_i   (clk_osc_i),
      .power_good_i(power_good_i),
      .rst_no      (rst_n)
  );

  tm16_bus_side #(
      .RAM_BYTES     (5'd6),
      .CHECKS_ADDRESS(1'b1),
      .ACKNOWLEDGES  (1'b1),
      .KEY_BYTES     (3'd1)
  ) u_bus (
      .clk_bus_i   (clk_i),
      .din_i       (dio_i),
      .stb_i       (1'b1),
      .rst_ni      (rst_n),
      .readings_i  (readings_i),
      .keys_i      (keys),
      .held_keys_o (held_keys),
      .key_bytes_i ({24'h0, key_code(held_keys[7:0], held_keys[15:8])}),
      .dio_sink_o  (dio_sink_o),
      .ram_o       (ram),
      .display_on_o(display_on),
      .brightness_o(brightness),
      .mode_o      (unused_mode),
      .bus_probe_o (bus_probe_o)
  );

  tm16_scan_side #(
      .CYCLES_PER_SLOT(CYCLES_PER_SLOT),
      .SEGMENTS       (8),
      .GRIDS          (6),
      .KEY_SLOT       (1'b1)
  ) u_scan (
      .clk_osc_i   (clk_osc_i),
      .rst_ni      (rst_n),
      .blanking_i  (blanking_i),
      .next_slot_o (next_slot),
      .segments_i  (ram[{next_slot, 3'b000}+:8]),
      .display_on_i(display_on),
      .brightness_i(brightness),
      .last_grid_i (4'd5),
      .k_i         ({1'b0, ~k_ni}),
      .keys_o      (keys),
      .seg_o       (seg_sink_o),
      .grid_o      (grid_source_o),
      .lit_o       (unused_lit),
      .scan_probe_o(scan_probe_o)
  );

  assign ram_probe_o = ram;
endmodule

`default_nettype wire
