// Titan TM1640: 8 segments by 16 grids, on two wires. GRIDn shows address n - 1.

`default_nettype none

module tm1640 #(
    parameter integer CYCLES_PER_SLOT = 224,
    parameter [0:0]   CHECKS_ADDRESS  = 1'b0
) (
    input  wire         clk_osc_i,     // The RC oscillator, which is analog.
    input  wire         power_good_i,
    input  wire [  3:0] readings_i,    // See tm16_bus_side.
    input  wire         blanking_i,    // 1, but for teaching.
    input  wire         clk_i,
    input  wire         din_i,
    output wire [  7:0] seg_source_o,  // Open drain: 1 drives, and 0 floats.
    output wire [ 15:0] grid_sink_o,
    output wire [127:0] ram_probe_o,   // The probes are no pins: they are for testbenches.
    output wire [ 20:0] bus_probe_o,
    output wire [ 12:0] scan_probe_o
);
  wire [127:0] ram;
  wire [23:0] keys, unused_held_keys;
  wire [3:0] next_slot;
  wire [2:0] brightness;
  wire [1:0] unused_mode;
  wire rst_n, display_on, unused_dio_sink, unused_lit;

  tm16_power_on_reset u_reset (
      .clk_osc_i   (clk_osc_i),
      .power_good_i(power_good_i),
      .rst_no      (rst_n)
  );

  tm16_bus_side #(
      .CHECKS_ADDRESS(CHECKS_ADDRESS)
  ) u_bus (
      .clk_bus_i   (clk_i),
      .din_i       (din_i),
      .stb_i       (1'b1),
      .rst_ni      (rst_n),
      .readings_i  (readings_i),
      .keys_i      (keys),
      .held_keys_o (unused_held_keys),
      .key_bytes_i (32'h0),
      .dio_sink_o  (unused_dio_sink),
      .ram_o       (ram),
      .display_on_o(display_on),
      .brightness_o(brightness),
      .mode_o      (unused_mode),
      .bus_probe_o (bus_probe_o)
  );

  tm16_scan_side #(
      .CYCLES_PER_SLOT(CYCLES_PER_SLOT),
      .SEGMENTS       (8),
      .GRIDS          (16)
  ) u_scan (
      .clk_osc_i   (clk_osc_i),
      .rst_ni      (rst_n),
      .blanking_i  (blanking_i),
      .next_slot_o (next_slot),
      .segments_i  (ram[{next_slot, 3'b000}+:8]),
      .display_on_i(display_on),
      .brightness_i(brightness),
      .last_grid_i (4'd15),
      .k_i         (3'b000),
      .keys_o      (keys),
      .seg_o       (seg_source_o),
      .grid_o      (grid_sink_o),
      .lit_o       (unused_lit),
      .scan_probe_o(scan_probe_o)
  );

  assign ram_probe_o = ram;
endmodule

`default_nettype wire
