version: 1
ops:
  - { op: read, key_text: STATE }
  - { op: remove, prefix_text: "note:1" }
  - { op: write, key_text: STATE }
