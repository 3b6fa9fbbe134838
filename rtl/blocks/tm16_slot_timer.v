// Divides the oscillator into slots of 32 steps. A duty unit is two steps, so that a pulse of any
// width can be centred. Assumed: no datasheet gives the cycles in a slot.

`default_nettype none

module tm16_slot_timer #(
    parameter integer CYCLES_PER_SLOT = 224  // A multiple of 32, from 128 to 256.
) (
    input  wire       clk_osc_i,
    input  wire       rst_ni,
    output wire [4:0] step_o,
    output wire [2:0] tick_o,      // Cycles into the step.
    output wire       step_end_o,  // The next edge begins a step.
    output wire       sample_o,    // The next edge is one of the three before a slot begins.
    output wire       slot_end_o   // The next edge begins a slot.
);
  localparam integer LAST_TICK = CYCLES_PER_SLOT / 32 - 1;

  reg [4:0] step_q;
  reg [2:0] tick_q;

  assign step_o     = step_q;
  assign tick_o     = tick_q;
  assign step_end_o = tick_q == LAST_TICK[2:0];
  assign sample_o   = step_q == 5'd31 && !step_end_o && LAST_TICK[2:0] - tick_q <= 3'd3;
  assign slot_end_o = step_q == 5'd31 && step_end_o;

  always @(posedge clk_osc_i or negedge rst_ni) begin
    if (!rst_ni) begin
      step_q <= 5'd0;
      tick_q <= 3'd0;
    end else if (step_end_o) begin
      step_q <= step_q + 5'd1;
      tick_q <= 3'd0;
    end else begin
      tick_q <= tick_q + 3'd1;
    end
  end

  // Verilog-2005 has no static assertion, so a module that does not exist stands in for one.
  generate
    if (CYCLES_PER_SLOT % 32 != 0 || CYCLES_PER_SLOT < 128 || CYCLES_PER_SLOT > 256) begin : g_refuse
      cycles_per_slot_must_be_a_multiple_of_32_from_128_to_256 u_error ();
    end
  endgenerate
endmodule

`default_nettype wire
