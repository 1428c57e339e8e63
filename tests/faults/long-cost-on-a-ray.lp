\ Replacing x by 2 u + w would put its long cost on columns with huge values.
Minimize multi-objectives
 o0:
  2745.264146867222 x - 0.4 y
 o1:
  - 6 x + 3 y
Subject To
 a: 2 u + w - x = 0
 b: v - 3 t + w - y = 0
 c: 2 v + 9 x + 5 y >= 9
Bounds
 x <= 2
 y <= 3
 u <= 1000000
 w free
 v <= 1000000
 -1000000 <= t <= 1000000
General
 x y u w v t
End
