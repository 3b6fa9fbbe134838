# yaml-language-server: $schema=../scenario.schema.json
# The intervals of a key read, each 1 ps under its limit, at it and 1 ps over.
version: 1
name: $chip $interval $limit $offset
cite: $sheet
chip: $chip
timing: {$interval: $limit $offset}
cases:
  # The TM1638's table has a wait of 1 µs and its text 2 µs. Between them is a note.
  chip, period, short-wait, keys, sheet:
    - [tm1637, 4us, none,           F7,          "TM1637 V2.4, timing table and key read"]
    - [tm1638, 1us, short-key-wait, 04 00 00 00, "TM1638 V2.2, timing table and key read"]
  interval, limit, broken, kept:
    - [key-clk-high,   400ns,   clk-high,   none]
    - [key-clk-low,    400ns,   clk-low,    none]
    - [key-clk-period, $period, clk-period, none]
    - [key-wait,       1us,     key-wait,   $short-wait]
  offset, rules: [[-1ps, $broken], [+0ps, $kept], [+1ps, $kept]]
steps:
  - press: K1:SEG1
  - wait: 10ms
  - send: 42
expect:
  key-bytes: $keys
  shortest: {$interval: $limit $offset}
  findings: $rules
  no-findings: others
