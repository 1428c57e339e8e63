\ Bounds of 1e9 stand for none, and the objectives are constant along a ray.
Minimize multi-objectives
 o0: Weight=1
  + 9 x0 - 5 x1 + 9 x2 - 15 x3
 o1: Weight=1
  - 5 x0 + 2 x1 - 5 x2 + 6 x3
Subject To
 r0: 1 <= + 1 x0 + 1 x2 <= 5
 r1: 0 <= - 2 x0 + 1 x1 - 2 x2 + 3 x3 <= 2
 r2: - 5 x0 + 2 x1 - 3 x2 + 6 x3 >= 0
Bounds
 -1000000000 <= x0 <= 1000000000
 -1000000000 <= x1 <= 1000000000
 -1000000000 <= x2 <= 1000000000
 -1000000000 <= x3 <= 1000000000
Generals
 x0 x1 x2 x3
End
