\ The three bounds sum to exactly 1, but not once they are read to 15 digits.
Minimize multi-objectives
 o0:
  x
 o1:
  -x
Subject To
 r0: a + b + c = 1
 r1: x - 2 a - 2 b - 2 c <= 0
Bounds
 a <= 0.2718281828459044
 b <= 0.3141592653589794
 c <= 0.4140125517951162
Generals
 x
End
