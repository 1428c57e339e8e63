\ The objectives are constant along a ray, but only if their decimals are exact.
Minimize multi-objectives
 o0:
  - 5 z - 1.5 u + y
 o1:
  6 z + 1.8 u + y
Subject To
 a: z + 0.3 u >= 0
 b: z + 0.3 u <= 5
 c: z + 0.3 u - y <= 1
Bounds
 z free
 u free
 y <= 1e10
General
 u
End
