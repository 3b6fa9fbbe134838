// The TM1643's map from RAM to pins. Each row is one cathode, and names the bit that lights the LED
// on each anode, from pin 8 down to pin 0. rA[3] is bit 3 of address 0AH.

`default_nettype none

module tm1643_led_map (
    input  wire [127:0] ram_i,
    input  wire [  3:0] slot_i,
    output reg  [  8:0] da_o,
    output reg  [  8:0] db_o
);
  wire [7:0] r0, r1, r2, r3, r4, r5, r6, r7, r8, r9, rA, rB, rC, rD, rE, rF;

  assign {rF, rE, rD, rC, rB, rA, r9, r8, r7, r6, r5, r4, r3, r2, r1, r0} = ram_i;

  always @* begin
    case (slot_i)
      4'd0:    da_o = {r9[0], r4[3], r4[0], r3[0], r2[0], r1[0], r0[0], r0[7],  1'b0};
      4'd1:    da_o = {r8[0], r9[6], r4[5], r3[5], r2[5], r1[5], r0[5],  1'b0, r9[3]};
      4'd2:    da_o = {r6[7], r7[2], r7[4], r7[1], r4[7], r0[2],  1'b0, r0[4], r0[1]};
      4'd3:    da_o = {r8[7], r8[2], r8[4], r1[7], r1[2],  1'b0, r0[6], r1[4], r1[1]};
      4'd4:    da_o = { 1'b0,  1'b0, r2[7], r2[2],  1'b0, r1[6], r0[3], r2[4], r2[1]};
      4'd5:    da_o = { 1'b0, r3[7], r3[2],  1'b0, r2[6], r1[3], r7[0], r3[4], r3[1]};
      4'd6:    da_o = { 1'b0, r4[2],  1'b0, r3[6], r2[3], r8[5], r7[5], r4[4], r4[1]};
      4'd7:    da_o = {r9[4],  1'b0, r4[6], r3[3],  1'b0, r8[6], r7[6], r9[2], r7[7]};
      default: da_o = { 1'b0, r9[5],  1'b0,  1'b0,  1'b0, r8[3], r7[3], r8[1], r9[1]};
    endcase
  end

  always @* begin
    case (slot_i)
      4'd0:    db_o = { 1'b0, rC[0], rD[0], rE[0], rF[0], r6[0], r5[0],  1'b0,  1'b0};
      4'd1:    db_o = {rC[2], rC[5], rD[5], rE[5], rF[5], r6[5], r5[5],  1'b0,  1'b0};
      4'd2:    db_o = {rE[7], rA[2], rA[4], rA[1], r9[7], r5[2],  1'b0, r5[4], r5[1]};
      4'd3:    db_o = {rB[7], rB[2], rB[4], r5[7], r6[2],  1'b0, r5[6], r6[4], r6[1]};
      4'd4:    db_o = { 1'b0, rB[0], rA[7], rF[2],  1'b0, r6[6], r5[3], rF[4], rF[1]};
      4'd5:    db_o = {rF[7],  1'b0, rE[2],  1'b0, rF[6], r6[3], rA[0], rE[4], rE[1]};
      4'd6:    db_o = {rD[7], rD[2],  1'b0, rE[6], rF[3], rB[5], rA[5], rD[4], rD[1]};
      4'd7:    db_o = {rC[7],  1'b0, rD[6],  1'b0, rB[1], rB[6], rA[6], rC[4], rC[1]};
      default: db_o = { 1'b0, rC[3], rD[3], rE[3],  1'b0, rB[3], rA[3], rC[6],  1'b0};
    endcase
  end
endmodule

`default_nettype wire
