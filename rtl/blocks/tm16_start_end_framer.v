// Finds transactions on two wires. DIN is the clock here: it falls for START and rises for END,
// both while CLK is high.
//
//   CLK  ------\__/--\__/--  ...  --\__/---------
//   DIN  --\_____X=====X===  ...  ====\_____/----
//        START    bit 0  bit 1             END
//
// No flip-flop has two clocks, so each flag is a pair. One side sets the flag by making the pair
// differ, and the other clears it by making them equal.

`default_nettype none

module tm16_start_end_framer (
    input  wire clk_bus_i,
    input  wire din_i,
    input  wire rst_ni,
    input  wire restart_i,  // A START inside a transaction begins a new one.
    output wire open_o,     // Inside a transaction.
    output wire fresh_o     // CLK has not risen since it began.
);
  reg open_set_q, open_clear_q;
  reg fresh_set_q, fresh_clear_q;

  assign open_o  = open_set_q != open_clear_q;
  assign fresh_o = fresh_set_q != fresh_clear_q;

  always @(negedge din_i or negedge rst_ni) begin
    if (!rst_ni) begin
      open_set_q  <= 1'b0;
      fresh_set_q <= 1'b0;
    end else if (clk_bus_i && (!open_o || restart_i)) begin
      open_set_q  <= !open_clear_q;
      fresh_set_q <= !fresh_clear_q;
    end
  end

  always @(posedge din_i or negedge rst_ni) begin
    if (!rst_ni) open_clear_q <= 1'b0;
    else if (clk_bus_i) open_clear_q <= open_set_q;
  end

  always @(posedge clk_bus_i or negedge rst_ni) begin
    if (!rst_ni) fresh_clear_q <= 1'b0;
    else fresh_clear_q <= fresh_set_q;
  end
endmodule

`default_nettype wire
