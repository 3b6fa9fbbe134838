// The chip that CHIP names, behind one set of ports. The pins are numbered as in its profile.

`default_nettype none

module any_chip #(
    parameter [79:0] CHIP = "tm1640"
) (
    input  wire         clk_osc_i,
    input  wire         power_good_i,
    input  wire [  3:0] readings_i,
    input  wire         blanking_i,
    input  wire         clk_i,
    input  wire         din_i,
    input  wire         stb_i,
    input  wire [  2:0] k_i,     // 1 where a key joins a K line to a SEG that is driving.
    input  wire [ 17:0] open_i,  // The TM1643's open-LED comparators.
    output wire [ 23:0] source_o,
    output wire [ 23:0] sink_o,
    output wire         dio_sink_o,
    output wire [127:0] ram_probe_o,
    output wire [ 20:0] bus_probe_o,
    output wire [ 12:0] scan_probe_o
);
`define COMMON_PORTS \
    .clk_osc_i(clk_osc_i), .power_good_i(power_good_i), .readings_i(readings_i), \
    .blanking_i(blanking_i), .clk_i(clk_i), .ram_probe_o(ram_probe_o), \
    .bus_probe_o(bus_probe_o), .scan_probe_o(scan_probe_o)
`define TM1640_PORTS \
    `COMMON_PORTS, .din_i(din_i), .seg_source_o(source_o[7:0]), .grid_sink_o(sink_o[23:8])

  generate
    case (CHIP)
      "tm1620": begin : g_chip
        tm1620 u_chip (
            `COMMON_PORTS,
            .din_i               (din_i),
            .stb_i               (stb_i),
            .seg_source_o        (source_o[7:0]),
            .grid_sink_o         (sink_o[11:8]),
            .seg14_grid5_source_o(source_o[12]),
            .seg14_grid5_sink_o  (sink_o[12]),
            .seg13_grid6_source_o(source_o[13]),
            .seg13_grid6_sink_o  (sink_o[13])
        );
        assign {source_o[23:14], source_o[11:8], sink_o[23:14], sink_o[7:0], dio_sink_o} = 0;
      end
      "tm1643": begin : g_chip
        tm1643 u_chip (
            `COMMON_PORTS,
            .din_i        (din_i),
            .detect_open_i(1'b1),
            .sense_slot_o (),
            .open_i       (open_i),
            .da_source_o  (source_o[8:0]),
            .da_sink_o    (sink_o[8:0]),
            .db_source_o  (source_o[17:9]),
            .db_sink_o    (sink_o[17:9])
        );
        assign {source_o[23:18], sink_o[23:18], dio_sink_o} = 0;
      end
      "tm1637": begin : g_chip
        tm1637 u_chip (
            `COMMON_PORTS,
            .dio_i        (din_i),
            .dio_sink_o   (dio_sink_o),
            .k_ni         (~k_i[1:0]),
            .seg_sink_o   (sink_o[7:0]),
            .grid_source_o(source_o[13:8])
        );
        assign {source_o[23:14], source_o[7:0], sink_o[23:8]} = 0;
      end
      "tm1638": begin : g_chip
        tm1638 u_chip (
            `COMMON_PORTS,
            .dio_i       (din_i),
            .dio_sink_o  (dio_sink_o),
            .stb_i       (stb_i),
            .k_i         (k_i),
            .seg_source_o(source_o[9:0]),
            .grid_sink_o (sink_o[17:10])
        );
        assign {source_o[23:10], sink_o[23:18], sink_o[9:0]} = 0;
      end
      "tm1640": begin : g_chip
        tm1640 u_chip (`TM1640_PORTS);
        assign {source_o[23:8], sink_o[7:0], dio_sink_o} = 0;
      end
      "tm1640_hxy": begin : g_chip
        tm1640_hxy u_chip (`TM1640_PORTS);
        assign {source_o[23:8], sink_o[7:0], dio_sink_o} = 0;
      end
      "htm1640": begin : g_chip
        htm1640 u_chip (`TM1640_PORTS);
        assign {source_o[23:8], sink_o[7:0], dio_sink_o} = 0;
      end
    endcase
  endgenerate

`undef TM1640_PORTS
`undef COMMON_PORTS
endmodule

`default_nettype wire
