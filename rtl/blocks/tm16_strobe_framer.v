// Finds transactions on three wires: from STB falling to STB rising. An STB that is low from
// power-on has not fallen, so it opens nothing.

`default_nettype none

module tm16_strobe_framer (
    input  wire clk_bus_i,
    input  wire stb_i,
    input  wire rst_ni,
    output wire open_o,  // Inside a transaction.
    output wire fresh_o  // CLK has not risen since it began.
);
  reg has_fallen_q;
  reg fresh_set_q, fresh_clear_q;  // A flag with two clocks, as in tm16_start_end_framer.

  assign open_o  = has_fallen_q && !stb_i;
  assign fresh_o = fresh_set_q != fresh_clear_q;

  always @(negedge stb_i or negedge rst_ni) begin
    if (!rst_ni) begin
      has_fallen_q <= 1'b0;
      fresh_set_q  <= 1'b0;
    end else begin
      has_fallen_q <= 1'b1;
      fresh_set_q  <= !fresh_clear_q;
    end
  end

  always @(posedge clk_bus_i or negedge rst_ni) begin
    if (!rst_ni) fresh_clear_q <= 1'b0;
    else fresh_clear_q <= fresh_set_q;
  end
endmodule

`default_nettype wire
