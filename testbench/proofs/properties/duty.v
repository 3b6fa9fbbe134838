// With blanking on, each slot has one pulse, centred, and exactly as wide as a brightness that was
// in force as the slot began. It has none only if the display was off then, or it has no grid.
// Cover: two duties have each been the only one to fit a whole slot.

`default_nettype none

module duty #(
    parameter integer CYCLES_PER_SLOT = 224
) (
    input  wire       awake_i,
    input  wire       blanking_i,
    input  wire [7:0] cycle_i,
    input  wire       new_slot_i,
    input  wire [8:0] settings_i,     // In force as the slot began: {off, brightness 7 to 0}.
    input  wire       may_be_dark_i,  // The slot need not have a grid.
    input  wire       grid_on_i,
    input  wire       grids_idle_i,
    output wire       holds_o,
    output wire       covered_o
);
  localparam [31:0] SIXTEENTHS = {4'd14, 4'd13, 4'd12, 4'd11, 4'd10, 4'd4, 4'd2, 4'd1};

  wire [8:0] fits_now;
  reg  [8:0] fits_q = 9'h1FF;
  reg  [7:0] seen_q = 8'h00;

  genvar brightness;
  generate
    for (brightness = 0; brightness < 8; brightness = brightness + 1) begin : g_brightness
      localparam integer WIDTH = SIXTEENTHS[4*brightness+:4] * CYCLES_PER_SLOT / 16;
      localparam integer START = (CYCLES_PER_SLOT - WIDTH) / 2;

      assign fits_now[brightness] = grid_on_i == (cycle_i >= START && cycle_i < START + WIDTH);
      always @($global_clock) begin
        if (blanking_i && new_slot_i && fits_q == 9'd1 << brightness) seen_q[brightness] <= 1'b1;
      end
    end
  endgenerate
  assign fits_now[8] = grids_idle_i;

  // The settings that explain all of the slot so far.
  wire [8:0] fits = fits_now & (new_slot_i || !awake_i ? 9'h1FF : fits_q);

  assign holds_o   = !blanking_i || (fits & (settings_i | {may_be_dark_i, 8'h00})) != 0;
  assign covered_o = (seen_q & (seen_q - 8'd1)) != 0;

  always @($global_clock) fits_q <= fits;
endmodule

`default_nettype wire
