\ A rounded coefficient is off by the more, the larger its variable is.
Minimize multi-objectives
 o0: Weight=1
  + 1 x
 o1: Weight=1
  - 1 y
Subject To
 r0: + 7.870622425262397 x - 5.252614956310507 y >= 0
Bounds
 1000 <= y <= 1002
 0 <= x <= inf
Generals
 y x
End
