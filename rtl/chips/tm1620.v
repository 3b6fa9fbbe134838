// TM1620: 10 segments by 4 grids, 9 by 5 or 8 by 6, on three wires. Two pins are a segment or a
// grid, as the mode says. GRIDn shows address 2n - 2, and bits 4 and 5 of the next one.

`default_nettype none

module tm1620 #(
    parameter integer CYCLES_PER_SLOT = 224
) (
    input  wire         clk_osc_i,     // The RC oscillator, which is analog.
    input  wire         power_good_i,
    input  wire [  3:0] readings_i,    // See tm16_bus_side.
    input  wire         blanking_i,    // 1, but for teaching.
    input  wire         clk_i,
    input  wire         din_i,
    input  wire         stb_i,
    output wire [  7:0] seg_source_o,  // Open drain: 1 drives, and 0 floats.
    output wire [  3:0] grid_sink_o,
    output wire         seg14_grid5_source_o,
    output wire         seg14_grid5_sink_o,
    output wire         seg13_grid6_source_o,
    output wire         seg13_grid6_sink_o,
    output wire [127:0] ram_probe_o,   // The probes are no pins: they are for testbenches.
    output wire [ 20:0] bus_probe_o,
    output wire [ 12:0] scan_probe_o
);
  wire [127:0] ram;
  wire [23:0] keys, unused_held_keys;
  wire [3:0] next_slot;
  wire [2:0] brightness;
  wire [1:0] mode;
  wire rst_n, display_on, unused_dio_sink, unused_lit;

  // Assumed: the undefined mode 3 scans six grids, like mode 2.
  wire [3:0] last_grid = mode[1] ? 4'd5 : 4'd3 + {3'b000, mode[0]};
  wire [7:0] seg1_to_8 = ram[{next_slot[2:0], 4'd0}+:8];
  wire seg13 = ram[{next_slot[2:0], 4'd12}] && last_grid < 4'd5;
  wire seg14 = ram[{next_slot[2:0], 4'd13}] && last_grid < 4'd4;
  wire unused_slot = next_slot[3];

  tm16_power_on_reset u_reset (
      .clk_osc_i   (clk_osc_i),
      .power_good_i(power_good_i),
      .rst_no      (rst_n)
  );

  tm16_bus_side #(
      .RAM_BYTES       (5'd12),
      .HAS_STROBE      (1'b1),
      .HAS_MODE_COMMAND(1'b1)
  ) u_bus (
      .clk_bus_i   (clk_i),
      .din_i       (din_i),
      .stb_i       (stb_i),
      .rst_ni      (rst_n),
      .readings_i  (readings_i),
      .keys_i      (keys),
      .held_keys_o (unused_held_keys),
      .key_bytes_i (32'h0),
      .dio_sink_o  (unused_dio_sink),
      .ram_o       (ram),
      .display_on_o(display_on),
      .brightness_o(brightness),
      .mode_o      (mode),
      .bus_probe_o (bus_probe_o)
  );

  tm16_scan_side #(
      .CYCLES_PER_SLOT(CYCLES_PER_SLOT),
      .SEGMENTS       (10),
      .GRIDS          (6)
  ) u_scan (
      .clk_osc_i   (clk_osc_i),
      .rst_ni      (rst_n),
      .blanking_i  (blanking_i),
      .next_slot_o (next_slot),
      .segments_i  ({seg14, seg13, seg1_to_8}),
      .display_on_i(display_on),
      .brightness_i(brightness),
      .last_grid_i (last_grid),
      .k_i         (3'b000),
      .keys_o      (keys),
      .seg_o       ({seg14_grid5_source_o, seg13_grid6_source_o, seg_source_o}),
      .grid_o      ({seg13_grid6_sink_o, seg14_grid5_sink_o, grid_sink_o}),
      .lit_o       (unused_lit),
      .scan_probe_o(scan_probe_o)
  );

  assign ram_probe_o = ram;
endmodule

`default_nettype wire
