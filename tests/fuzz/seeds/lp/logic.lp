\ LP format - for model browsing.
Minimize multi-objectives
 net cost: x-1 + [ 2 b * y + b ^2 ] / 2
 g: r - s
Subject To
 on: b = 1 -> x-1 + y <= 4
 b = 0 -> y = 2
Lazy Constraints 2
 x-1 + y <= 9
Bounds
 2 <= s <= 5
Binaries
 b c
Semi-Continuous
 s
General Constraints
 m: r = MAX ( x-1 , y , 1.5 )
 a: t = ABS(y)
 o: c = OR ( b , c )
End
