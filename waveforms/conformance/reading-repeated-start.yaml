# yaml-language-server: $schema=../scenario.schema.json
# No sheet shows a START without an END before it. If the chip ignores it, the next command is data.
version: 1
name: $chip repeated-start=$reading
cite: $sheet, which leaves it open
chip: $chip
assume: $assume
cases:
  ignored, restarted: [[06 15 7F, 06 7F 7F]]
  # A TM1637 that has got a bit ahead acknowledges early, against the host's last bit.
  chip, usual, clash, sheet:
    - [tm1640,     $ignored,   [],             "TM1640 §VI"]
    - [tm1640-hxy, $restarted, [],             "HXY TM1640 §5"]
    - [htm1640,    $restarted, [],             "HTM1640 §3"]
    - [tm1643,     $restarted, [],             "TM1643, 功能说明"]
    - [tm1637,     $ignored,   bus-contention, "TM1637 V2.4, START and END"]
  reading, assume, ram, also:
    - [default,   [],                     $usual,     $clash]
    - [ignore,    repeated-start=ignore,  $ignored,   $clash]
    - [restart,   repeated-start=restart, $restarted, []]
    - [datasheet, datasheet,              $restarted, []]
steps:
  - show: "888"
  - send: C0 06
    end: false
  # Raising DIN for the START takes a clock. If the START is ignored, that 1 and seven bits of
  # 8AH make the data byte 15H.
  - send: 8A
    end: false
expect:
  ram: $ram
  findings: [repeated-start, reading-matters, unclosed-transaction, $also]
  no-findings: others
