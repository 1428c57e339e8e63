\ Release planning: which of 20 features to build, for 10 groups of users, within a budget.
\ Some features need another. The values are random.
Maximize multi-objectives
 group1:
  54 f1 + 18 f2 + 78 f3 + 46 f4 + 49 f5 + 54 f6 + 37 f7 + 87 f8 + 34 f9 + 59 f10 + 23 f11 + 88 f12
  + 39 f13 + 85 f14 + 47 f15 + 18 f16 + 59 f17 + 99 f18 + 31 f19 + 57 f20
 group2:
  79 f1 + 49 f2 + 6 f3 + 75 f4 + 1 f5 + 31 f6 + 18 f7 + 25 f8 + 39 f9 + 69 f10 + 47 f11 + 99 f12
  + 31 f13 + 41 f14 + 86 f15 + 71 f16 + 58 f17 + 56 f18 + 61 f19 + 9 f20
 group3:
  84 f1 + 75 f2 + 42 f3 + 65 f4 + 21 f5 + 29 f6 + 53 f7 + 31 f8 + 5 f9 + 5 f10 + 64 f11 + 39 f12
  + 78 f13 + 85 f14 + 10 f15 + 69 f16 + 11 f17 + 20 f18 + 50 f19 + 73 f20
 group4:
  48 f1 + 77 f2 + 20 f3 + 15 f4 + 99 f5 + 13 f6 + 57 f7 + 22 f8 + 25 f9 + 45 f10 + 56 f11 + 54 f12
  + 58 f13 + 32 f14 + 88 f15 + 36 f16 + 19 f17 + 80 f18 + 67 f19 + 23 f20
 group5:
  16 f1 + 35 f2 + 59 f3 + 39 f4 + 22 f5 + 85 f6 + 84 f7 + 23 f8 + 23 f9 + 62 f10 + 99 f11 + 45 f12
  + 42 f13 + 56 f14 + 29 f15 + 1 f16 + 70 f17 + 92 f18 + 6 f19 + 43 f20
 group6:
  41 f1 + 32 f2 + 11 f3 + 34 f4 + 58 f5 + 52 f6 + 75 f7 + 21 f8 + 50 f9 + 64 f10 + 87 f11 + 31 f12
  + 95 f13 + 68 f14 + 35 f15 + 67 f16 + 62 f17 + 78 f18 + 64 f19 + 9 f20
 group7:
  22 f1 + 63 f2 + 87 f3 + 60 f4 + 52 f5 + 18 f6 + 54 f7 + 70 f8 + 75 f9 + 45 f10 + 69 f11 + 50 f12
  + 63 f13 + 90 f14 + 22 f15 + 72 f16 + 57 f17 + 13 f18 + 54 f19 + 5 f20
 group8:
  1 f1 + 57 f2 + 69 f3 + 9 f4 + 7 f5 + 45 f6 + 12 f7 + 20 f8 + 14 f9 + 78 f10 + 59 f11 + 63 f12
  + 18 f13 + 59 f14 + 56 f15 + 65 f16 + 58 f17 + 44 f18 + 93 f19 + 34 f20
 group9:
  90 f1 + 59 f2 + 55 f3 + 43 f4 + 84 f5 + 67 f6 + 67 f7 + 20 f8 + 95 f9 + 31 f10 + 42 f11 + 80 f12
  + 5 f13 + 88 f14 + 26 f15 + 83 f16 + 76 f17 + 74 f18 + 81 f19 + 62 f20
 group10:
  4 f1 + 15 f2 + 38 f3 + 56 f4 + 32 f5 + 92 f6 + 38 f7 + 12 f8 + 6 f9 + 77 f10 + 71 f11 + 99 f12
  + 14 f13 + 37 f14 + 21 f15 + 86 f16 + 62 f17 + 19 f18 + 47 f19 + 77 f20
Subject To
 budget:
  83 f1 + 14 f2 + 64 f3 + 71 f4 + 83 f5 + 11 f6 + 36 f7 + 69 f8 + 72 f9 + 45 f10 + 93 f11 + 30 f12
  + 14 f13 + 76 f14 + 72 f15 + 51 f16 + 19 f17 + 41 f18 + 56 f19 + 15 f20 <= 456
 needs3: f3 - f2 <= 0
 needs5: f5 - f4 <= 0
 needs6: f6 - f5 <= 0
 needs7: f7 - f2 <= 0
 needs8: f8 - f3 <= 0
 needs9: f9 - f6 <= 0
 needs11: f11 - f2 <= 0
 needs13: f13 - f11 <= 0
 needs14: f14 - f13 <= 0
 needs16: f16 - f11 <= 0
 needs17: f17 - f1 <= 0
 needs18: f18 - f7 <= 0
 needs19: f19 - f14 <= 0
 needs20: f20 - f14 <= 0
Binaries
  f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20
End
