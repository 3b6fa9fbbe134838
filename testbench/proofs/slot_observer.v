// Where in its slot the scan should be, from the supply and the oscillator alone.

`default_nettype none

module slot_observer #(
    parameter integer CYCLES_PER_SLOT = 224
) (
    input  wire       power_good_i,
    input  wire       clk_osc_i,
    output wire       awake_o,      // Out of reset, which lasts two cycles.
    output wire [7:0] cycle_o,      // Cycles into the slot.
    output wire       new_slot_o,   // A slot other than the first begins in this step.
    output wire       in_window_o   // What the bus programs now may show in the next slot.
);
  localparam integer CROSSING_CYCLES = 3;

  reg power_good_q = 1'b0;
  reg [1:0] age_q = 2'b00;  // A 1 for each cycle since power came.
  reg [7:0] cycle_q = 8'd0;
  reg clk_osc_q;

  wire rose = clk_osc_i && !clk_osc_q;
  wire [1:0] age = !power_good_i || !power_good_q ? 2'b00 : rose ? {age_q[0], 1'b1} : age_q;

  assign awake_o     = age[1] && age_q[1];
  assign new_slot_o  = awake_o && rose && cycle_q == CYCLES_PER_SLOT - 1;
  assign cycle_o     = !awake_o || new_slot_o ? 8'd0 : cycle_q + rose;
  assign in_window_o = cycle_o >= CYCLES_PER_SLOT - 1 - CROSSING_CYCLES;

  always @($global_clock) begin
    power_good_q <= power_good_i;
    clk_osc_q    <= clk_osc_i;
    age_q        <= age;
    cycle_q      <= cycle_o;
  end
endmodule

`default_nettype wire
