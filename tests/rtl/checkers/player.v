// Plays +edges=FILE into the timing checker. Each line has a time in picoseconds, and CLK, DIN and
// STB as three binary digits.

`timescale 1ps / 1ps

module player;
  parameter [79:0] CHIP = "tm1640";

  reg  [   2:0] bus, next;
  reg  [8191:0] path;
  wire [   7:0] broken;
  time at;
  integer file;

  tm16_timing_checker #(.CHIP(CHIP)) u_check (
      .clk_i(bus[2]), .din_i(bus[1]), .stb_i(bus[0]), .broken_o(broken));

  initial begin
    if ($value$plusargs("edges=%s", path)) file = $fopen(path, "r");
    while ($fscanf(file, "%d %b\n", at, next) == 2) #(at - $time) bus = next;
    #1 $display("broken %b", broken);
  end
endmodule
