\ x is the least number with these three remainders.
Minimize multi-objectives
 o0:
  x
 o1:
  y
Subject To
 r0: x - 97 a = 5
 r1: x - 101 b = 7
 r2: x - 103 c = 11
 r3: y + x >= 3
Bounds
Generals
 x y a b c
End
