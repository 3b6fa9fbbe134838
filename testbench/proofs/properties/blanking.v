// With blanking on and the supply good, no grid is on just before a segment changes, or just after.
// Cover: a picture has been shown, and the segments change from one pattern to another.

`default_nettype none

module blanking (
    input  wire        power_good_i,
    input  wire        blanking_i,
    input  wire [23:0] segments_i,
    input  wire [23:0] grids_i,
    input  wire        parked_i,
    output wire        holds_o,
    output wire        covered_o
);
  reg [23:0] segments_q = 24'h0;
  reg grid_on_q = 1'b0;
  reg shown_q = 1'b0;

  wire grid_on = grids_i != 0 && !parked_i;
  wire changes = power_good_i && blanking_i && segments_i != segments_q;

  assign holds_o   = !changes || !(grid_on || grid_on_q);
  assign covered_o = changes && shown_q && segments_i != 0 && segments_q != 0;

  always @($global_clock) begin
    segments_q <= segments_i;
    grid_on_q  <= grid_on;
    shown_q    <= shown_q || (grid_on && segments_i != 0);
  end
endmodule

`default_nettype wire
