// One pulse in the middle of each slot, 1 to 14 sixteenths wide. The dark that is left at each end
// is the blanking: the segments change there.

`default_nettype none

module tm16_duty_pwm (
    input  wire       clk_osc_i,
    input  wire       rst_ni,
    input  wire [4:0] step_i,
    input  wire       step_end_i,
    input  wire [2:0] brightness_i,  // Steady through a slot.
    input  wire       blanking_i,    // For teaching: 0 makes the pulse fill the slot.
    output wire       pulse_o
);
  function [4:0] sixteenths(input [2:0] brightness);
    case (brightness)
      3'd0:    sixteenths = 5'd1;
      3'd1:    sixteenths = 5'd2;
      3'd2:    sixteenths = 5'd4;
      default: sixteenths = {2'b00, brightness} + 5'd7;
    endcase
  endfunction

  // Step 16 begins at the centre, and each sixteenth adds a step on both sides of it.
  function in_pulse(input [4:0] step, input [4:0] width);
    in_pulse = step >= 5'd16 - width && step < 5'd16 + width;
  endfunction

  reg pulse_q;

  always @(posedge clk_osc_i or negedge rst_ni) begin
    if (!rst_ni) begin
      pulse_q <= 1'b0;
    end else if (step_end_i) begin
      pulse_q <= !blanking_i || in_pulse(step_i + 5'd1, sixteenths(brightness_i));
    end
  end

  assign pulse_o = pulse_q;
endmodule

`default_nettype wire
