// TM1638: 10 segments by 8 grids and 24 keys, on three wires. GRIDn shows address 2n - 2, and bits
// 0 and 1 of the next one.

`default_nettype none

module tm1638 #(
    parameter integer CYCLES_PER_SLOT = 256
) (
    input  wire         clk_osc_i,    // The RC oscillator, which is analog.
    input  wire         power_good_i,
    input  wire [  3:0] readings_i,   // See tm16_bus_side.
    input  wire         blanking_i,   // 1, but for teaching.
    input  wire         clk_i,
    input  wire         dio_i,        // The level on the wire.
    output wire         dio_sink_o,   // Open drain: 1 drives, and 0 floats.
    input  wire         stb_i,
    input  wire [  2:0] k_i,          // K1 to K3, which are pulled down.
    output wire [  9:0] seg_source_o,
    output wire [  7:0] grid_sink_o,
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
  wire [31:0] key_bytes;
  wire unused_slot = next_slot[3];

  // A nibble for each SEG, with K3 in its lowest bit.
  genvar seg;
  generate
    for (seg = 0; seg < 8; seg = seg + 1) begin : g_key_nibble
      assign key_bytes[4*seg+:4] = {1'b0, held_keys[seg], held_keys[8+seg], held_keys[16+seg]};
    end
  endgenerate

  tm16_power_on_reset u_reset (
      .clk_osc_i   (clk_osc_i),
      .power_good_i(power_good_i),
      .rst_no      (rst_n)
  );

  tm16_bus_side #(
      .HAS_STROBE    (1'b1),
      .CHECKS_ADDRESS(1'b1),
      .KEY_BYTES     (3'd4)
  ) u_bus (
      .clk_bus_i   (clk_i),
      .din_i       (dio_i),
      .stb_i       (stb_i),
      .rst_ni      (rst_n),
      .readings_i  (readings_i),
      .keys_i      (keys),
      .held_keys_o (held_keys),
      .key_bytes_i (key_bytes),
      .dio_sink_o  (dio_sink_o),
      .ram_o       (ram),
      .display_on_o(display_on),
      .brightness_o(brightness),
      .mode_o      (unused_mode),
      .bus_probe_o (bus_probe_o)
  );

  tm16_scan_side #(
      .CYCLES_PER_SLOT(CYCLES_PER_SLOT),
      .SEGMENTS       (10),
      .GRIDS          (8),
      .KEY_SLOT       (1'b1)
  ) u_scan (
      .clk_osc_i   (clk_osc_i),
      .rst_ni      (rst_n),
      .blanking_i  (blanking_i),
      .next_slot_o (next_slot),
      .segments_i  (ram[{next_slot[2:0], 4'd0}+:10]),
      .display_on_i(display_on),
      .brightness_i(brightness),
      .last_grid_i (4'd7),
      .k_i         (k_i),
      .keys_o      (keys),
      .seg_o       (seg_source_o),
      .grid_o      (grid_sink_o),
      .lit_o       (unused_lit),
      .scan_probe_o(scan_probe_o)
  );

  assign ram_probe_o = ram;
endmodule

`default_nettype wire
