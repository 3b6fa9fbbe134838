// All that the proofs assume. Time is a series of steps, and the free inputs may change in each.
//
//   - The supply starts low. After that it may fail and return at any step.
//   - The oscillator and the bus may move at any step, together or apart, or stop for ever.
//   - At most one bus line moves in a step. InputPads puts edges in a row in the same way.
//   - The readings and the blanking switch take any value, and keep it.
//
// These hold by construction. There is no `assume`, so none can rule out every run.

`default_nettype none

module free_board (
    input  wire       free_power_i,
    input  wire       free_osc_i,
    input  wire [1:0] free_move_i,      // Nothing, CLK, DIN or STB.
    input  wire [4:0] free_switches_i,  // Read in the first step.
    output reg        started_o = 1'b0,
    output wire       power_good_o,
    output reg        clk_osc_o,
    output reg        clk_o,
    output reg        din_o,
    output reg        stb_o,
    output reg  [3:0] readings_o,
    output reg        blanking_o
);
  assign power_good_o = started_o && free_power_i;

  always @($global_clock) begin
    started_o <= 1'b1;
    clk_osc_o <= free_osc_i;
    clk_o     <= clk_o ^ (free_move_i == 2'd1);
    din_o     <= din_o ^ (free_move_i == 2'd2);
    stb_o     <= stb_o ^ (free_move_i == 2'd3);
    if (!started_o) {readings_o, blanking_o} <= free_switches_i;
  end
endmodule

`default_nettype wire
