# Six digits, with GRID1 on the right.
version: 1
parts:
  - digits: GRID6-GRID1
