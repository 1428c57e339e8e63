\ Release planning: which of 24 features to build, for 7 groups of users, within a budget.
\ Some features need another. The values are random.
Maximize multi-objectives
 group1:
  16 f1 + 29 f2 + 81 f3 + 81 f4 + 75 f5 + 8 f6 + 74 f7 + 75 f8 + 51 f9 + 7 f10 + 29 f11 + 6 f12
  + 72 f13 + 18 f14 + 38 f15 + 54 f16 + 19 f17 + 70 f18 + 16 f19 + 74 f20 + 40 f21 + 72 f22
  + 88 f23 + 24 f24
 group2:
  14 f1 + 75 f2 + 74 f3 + 82 f4 + 25 f5 + 48 f6 + 13 f7 + 71 f8 + 92 f9 + 9 f10 + 73 f11 + 8 f12
  + 80 f13 + 27 f14 + 64 f15 + 88 f16 + 69 f17 + 55 f18 + 41 f19 + 60 f20 + 75 f21 + 59 f22
  + 47 f23 + 39 f24
 group3:
  32 f1 + 24 f2 + 90 f3 + 32 f4 + 11 f5 + 74 f6 + 39 f7 + 68 f8 + 64 f9 + 44 f10 + 94 f11 + 58 f12
  + 37 f13 + 78 f14 + 10 f15 + 16 f16 + 66 f17 + 54 f18 + 22 f19 + 97 f20 + 44 f21 + 20 f22
  + 63 f23 + 54 f24
 group4:
  6 f1 + 86 f2 + 10 f3 + 98 f4 + 72 f5 + 74 f6 + 41 f7 + 44 f8 + 89 f9 + 45 f10 + 77 f11 + 64 f12
  + 75 f13 + 59 f14 + 9 f15 + 12 f16 + 35 f17 + 61 f18 + 90 f19 + 86 f20 + 9 f21 + 8 f22 + 94 f23
  + 90 f24
 group5:
  40 f1 + 83 f2 + 74 f3 + 88 f4 + 58 f5 + 37 f6 + 92 f7 + 50 f8 + 86 f9 + 45 f10 + 3 f11 + 60 f12
  + 46 f13 + 22 f14 + 79 f15 + 15 f16 + 64 f17 + 8 f18 + 28 f19 + 99 f20 + 37 f21 + 17 f22
  + 95 f23 + 32 f24
 group6:
  51 f1 + 51 f2 + 64 f3 + 11 f4 + 22 f5 + 58 f6 + 52 f7 + 71 f8 + 36 f9 + 18 f10 + 56 f11 + 71 f12
  + 36 f13 + 91 f14 + 54 f15 + 46 f16 + 88 f17 + 49 f18 + 30 f19 + 20 f20 + 11 f21 + 23 f22
  + 20 f23 + 30 f24
 group7:
  85 f1 + 30 f2 + 2 f3 + 63 f4 + 76 f5 + 24 f6 + 34 f7 + 37 f8 + 1 f9 + 19 f10 + 54 f11 + 69 f12
  + 48 f13 + 79 f14 + 73 f15 + 41 f16 + 17 f17 + 89 f18 + 66 f19 + 80 f20 + 84 f21 + 87 f22
  + 95 f23 + 7 f24
Subject To
 budget:
  51 f1 + 29 f2 + 60 f3 + 93 f4 + 16 f5 + 19 f6 + 78 f7 + 22 f8 + 56 f9 + 84 f10 + 17 f11 + 74 f12
  + 37 f13 + 14 f14 + 21 f15 + 65 f16 + 63 f17 + 18 f18 + 40 f19 + 21 f20 + 80 f21 + 64 f22
  + 17 f23 + 82 f24 <= 504
 needs2: f2 - f1 <= 0
 needs3: f3 - f2 <= 0
 needs5: f5 - f2 <= 0
 needs8: f8 - f1 <= 0
 needs9: f9 - f6 <= 0
 needs12: f12 - f10 <= 0
 needs14: f14 - f1 <= 0
 needs16: f16 - f2 <= 0
 needs17: f17 - f1 <= 0
 needs19: f19 - f5 <= 0
 needs20: f20 - f18 <= 0
 needs21: f21 - f4 <= 0
 needs22: f22 - f12 <= 0
 needs23: f23 - f20 <= 0
Binaries
  f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24
End
