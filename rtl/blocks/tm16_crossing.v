// Brings a word from the bus's side to the oscillator's, never as a mix of old and new bits.
//
// A handshake would need CLK to keep running, and CLK may be parked. So the word is sampled on
// three edges in a row. Writes are a byte apart, which is more than two cycles, so at most one
// sample can catch it changing. If the last two agree they are sound, and otherwise the first is.
// A sample has a whole cycle, over a microsecond, to settle.

`default_nettype none

module tm16_crossing #(
    parameter integer WIDTH = 8
) (
    input  wire             clk_osc_i,
    input  wire             sample_i,
    input  wire [WIDTH-1:0] word_i,
    output reg  [WIDTH-1:0] word_o  // Valid after three samples.
);
  reg [WIDTH-1:0] last_q, middle_q, first_q;

  always @(posedge clk_osc_i) begin
    if (sample_i) begin
      last_q   <= word_i;
      middle_q <= last_q;
      first_q  <= middle_q;
    end
  end

  // Not `?:`. Unwritten RAM is x in a four-state simulator, but it is steady, so it must not count
  // as a change and spread to the rest of the word.
  always @* begin
    if (last_q != middle_q) word_o = first_q;
    else word_o = last_q;
  end
endmodule

`default_nettype wire
