# yaml-language-server: $schema=../scenario.schema.json
# A TM1638's driver reads four key bytes after 42H. A chip with no keys stores them.
version: 1
name: tm1620 is driven as a tm1638
cite: TM1620 §5 (2)
chip: tm1620
steps:
  - send: ["40", C0 06 00, 8F, 42 FF FF FF FF]
expect: {ram: 06 00 FF FF FF FF, findings: wrong-chip}
