// Reads the key matrix in the key slot. SEG1 to SEG8 each drive for an eighth of it, and the K
// lines are sampled as each eighth ends. The result is latched when the frame ends.
// Assumed: neither datasheet draws this; it follows the TM1628's.

`default_nettype none

module tm16_key_scan (
    input  wire        clk_osc_i,
    input  wire        rst_ni,
    input  wire        key_slot_i,
    input  wire [ 4:0] step_i,
    input  wire        step_end_i,
    input  wire [ 2:0] k_i,       // 1 where a key joins K1, K2 or K3 to the SEG that is driving.
    output wire [ 7:0] column_o,  // The SEG that is driving.
    output wire        sample_o,  // The next edge reads k_i.
    output wire [23:0] keys_o     // K1 with SEG1 to SEG8, then K2, then K3.
);
  reg [6:0] k1_q, k2_q, k3_q;
  reg [23:0] keys_q;

  assign column_o = {7'b0, key_slot_i} << step_i[4:2];
  assign sample_o = key_slot_i && step_end_i && step_i[1:0] == 2'd3;
  assign keys_o   = keys_q;

  always @(posedge clk_osc_i) begin
    if (sample_o) begin
      k1_q <= {k_i[0], k1_q[6:1]};
      k2_q <= {k_i[1], k2_q[6:1]};
      k3_q <= {k_i[2], k3_q[6:1]};
    end
  end

  always @(posedge clk_osc_i or negedge rst_ni) begin
    if (!rst_ni) keys_q <= 24'h0;
    else if (sample_o && column_o[7]) keys_q <= {k_i[2], k3_q, k_i[1], k2_q, k_i[0], k1_q};
  end
endmodule

`default_nettype wire
