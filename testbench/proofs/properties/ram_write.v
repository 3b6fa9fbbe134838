// A whole data byte goes into the RAM at its address, and nothing else ever changes the RAM.
// Cover: a write changes an address other than 00H.

`default_nettype none

module ram_write (
    input  wire         started_i,
    input  wire         write_i,
    input  wire [  4:0] address_i,
    input  wire [  7:0] byte_i,
    input  wire [127:0] ram_i,
    output wire         holds_o,
    output wire         covered_o
);
  reg  [127:0] ram_q = 128'h0;
  wire [127:0] expected;

  genvar address;
  generate
    for (address = 0; address < 16; address = address + 1) begin : g_address
      assign expected[8*address+:8] =
          write_i && address_i == address ? byte_i : ram_q[8*address+:8];
    end
  endgenerate

  assign holds_o   = !started_i || ram_i == expected;
  assign covered_o = started_i && ram_i[127:8] != ram_q[127:8];

  always @($global_clock) ram_q <= ram_i;
endmodule

`default_nettype wire
