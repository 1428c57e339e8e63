\ Release planning: which of 30 features to build, for 5 groups of users, within a budget.
\ Some features need another. The values are random.
Maximize multi-objectives
 group1:
  80 f1 + 80 f2 + 57 f3 + 17 f4 + 17 f5 + 1 f6 + 1 f7 + 27 f8 + 28 f9 + 22 f10 + 22 f11 + 38 f12
  + 41 f13 + 26 f14 + 70 f15 + 87 f16 + 81 f17 + 27 f18 + 24 f19 + 89 f20 + 26 f21 + 50 f22
  + 39 f23 + 3 f24 + 47 f25 + 54 f26 + 22 f27 + 19 f28 + 34 f29 + 9 f30
 group2:
  43 f1 + 39 f2 + 78 f3 + 76 f4 + 1 f5 + 77 f6 + 87 f7 + 91 f8 + 44 f9 + 9 f10 + 40 f11 + 46 f12
  + 40 f13 + 62 f14 + 90 f15 + 41 f16 + 24 f17 + 62 f18 + 61 f19 + 91 f20 + 23 f21 + 8 f22
  + 33 f23 + 3 f24 + 96 f25 + 46 f26 + 52 f27 + 3 f28 + 71 f29 + 54 f30
 group3:
  47 f1 + 49 f2 + 75 f3 + 2 f4 + 58 f5 + 6 f6 + 91 f7 + 24 f8 + 80 f9 + 26 f10 + 16 f11 + 97 f12
  + 32 f13 + 60 f14 + 45 f15 + 66 f16 + 46 f17 + 68 f18 + 33 f19 + 60 f20 + 14 f21 + 76 f22
  + 96 f23 + 48 f24 + 38 f25 + 5 f26 + 56 f27 + 12 f28 + 27 f29 + 44 f30
 group4:
  66 f1 + 79 f2 + 47 f3 + 19 f4 + 44 f5 + 36 f6 + 90 f7 + 70 f8 + 12 f9 + 40 f10 + 88 f11 + 41 f12
  + 40 f13 + 23 f14 + 11 f15 + 81 f16 + 20 f17 + 93 f18 + 89 f19 + 40 f20 + 62 f21 + 21 f22
  + 93 f23 + 7 f24 + 11 f25 + 77 f26 + 69 f27 + 52 f28 + 5 f29 + 31 f30
 group5:
  95 f1 + 77 f2 + 45 f3 + 33 f4 + 59 f5 + 84 f6 + 54 f7 + 19 f8 + 8 f9 + 82 f10 + 5 f11 + 64 f12
  + 43 f13 + 27 f14 + 17 f15 + 94 f16 + 73 f17 + 17 f18 + 81 f19 + 53 f20 + 14 f21 + 22 f22
  + 56 f23 + 48 f24 + 20 f25 + 8 f26 + 54 f27 + 38 f28 + 19 f29 + 59 f30
Subject To
 budget:
  89 f1 + 42 f2 + 55 f3 + 98 f4 + 93 f5 + 77 f6 + 13 f7 + 69 f8 + 41 f9 + 93 f10 + 16 f11 + 30 f12
  + 24 f13 + 57 f14 + 70 f15 + 41 f16 + 58 f17 + 79 f18 + 23 f19 + 83 f20 + 41 f21 + 11 f22
  + 37 f23 + 62 f24 + 45 f25 + 33 f26 + 59 f27 + 30 f28 + 19 f29 + 27 f30 <= 681
 needs6: f6 - f1 <= 0
 needs7: f7 - f4 <= 0
 needs10: f10 - f9 <= 0
 needs11: f11 - f3 <= 0
 needs12: f12 - f11 <= 0
 needs14: f14 - f8 <= 0
 needs16: f16 - f14 <= 0
 needs17: f17 - f11 <= 0
 needs18: f18 - f6 <= 0
 needs21: f21 - f3 <= 0
 needs22: f22 - f16 <= 0
 needs24: f24 - f9 <= 0
 needs25: f25 - f17 <= 0
 needs29: f29 - f26 <= 0
Binaries
  f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22 f23 f24 f25 f26
  f27 f28 f29 f30
End
