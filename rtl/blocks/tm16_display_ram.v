// The display memory, written on the bus clock. It has no reset: at power-on it is undefined.
// All of it is read at once, as a TM1643 slot takes its bits from many addresses.

`default_nettype none

module tm16_display_ram #(
    parameter [4:0] RAM_BYTES = 5'd16
) (
    input  wire         clk_bus_i,
    input  wire         write_i,
    input  wire [  3:0] address_i,
    input  wire [  7:0] byte_i,
    output wire [127:0] ram_o  // Address 00H is bits 7 to 0. Past RAM_BYTES it reads 0.
);
  localparam [127:0] FITTED = ~({128{1'b1}} << {RAM_BYTES, 3'b000});

  reg [127:0] ram_q;

  always @(posedge clk_bus_i) begin
    if (write_i) ram_q[{address_i, 3'b000}+:8] <= byte_i;
  end

  assign ram_o = ram_q & FITTED;
endmodule

`default_nettype wire
