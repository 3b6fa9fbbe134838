// At most one grid is on. On the TM1643 a grid is a pair of cathodes, DAk with DBk.
// Cover: a second grid has its turn.

`default_nettype none

module one_grid #(
    parameter [0:0] PAIRED = 1'b0
) (
    input  wire [23:0] grids_i,
    input  wire        parked_i,
    output wire        holds_o,
    output wire        covered_o
);
  wire [23:0] grids = PAIRED ? grids_i[8:0] : grids_i;
  reg  [23:0] earlier_q = 24'h0;

  assign holds_o   = (grids & (grids - 24'd1)) == 0 && (!PAIRED || grids_i[17:9] == grids_i[8:0]);
  assign covered_o = !parked_i && grids != 0 && earlier_q != 0 && grids != earlier_q;

  always @($global_clock) begin
    if (!parked_i && grids != 0) earlier_q <= grids;
  end
endmodule

`default_nettype wire
