\ How should an island make its power? The figures are made up, and are for one year.
\ cost is in thousands of euros, and co2 in tonnes.
\
\ Whole numbers:  turbines, solar_fields, diesel_sets, batteries
\ Yes or no:      cable (to the mainland), wood_plant, tidal_plant, insulation (of homes)
\ Megawatts:      diesel, wood and import, in each of five kinds of hours:
\                 winter day, winter night, calm (cold and windless), summer day, summer night
Minimize multi-objectives
 cost:
  610 turbines + 330 solar_fields + 290 diesel_sets + 240 batteries
  + 4200 cable + 3900 wood_plant + 6100 tidal_plant + 2700 insulation
  + 323 diesel_wd + 437 diesel_wn + 68.4 diesel_calm + 513 diesel_sd + 323 diesel_sn
  + 187 wood_wd + 253 wood_wn + 39.6 wood_calm + 297 wood_sd + 187 wood_sn
  + 178.5 import_wd + 184 import_wn + 72 import_calm + 189 import_sd + 127.5 import_sn
 co2:
  140 turbines + 210 solar_fields + 90 batteries + 500 tidal_plant
  + 1190 diesel_wd + 1610 diesel_wn + 252 diesel_calm + 1890 diesel_sd + 1190 diesel_sn
  + 102 wood_wd + 138 wood_wn + 21.6 wood_calm + 162 wood_sd + 102 wood_sn
  + 714 import_wd + 897 import_wn + 198 import_calm + 756 import_sd + 561 import_sn
 hectares:
  9 turbines + 7 solar_fields + 0.5 diesel_sets + 0.5 batteries + 3 cable + 6 wood_plant
Subject To
 winter_day:   1.9 turbines + 0.7 solar_fields + 4 tidal_plant + 5 insulation
               + diesel_wd + wood_wd + import_wd >= 42
 winter_night: 1.8 turbines + 4 tidal_plant + 4 insulation
               + diesel_wn + wood_wn + import_wn >= 30
 calm:         0.1 turbines + 0.3 solar_fields + 4 tidal_plant + 5 insulation + 0.8 batteries
               + diesel_calm + wood_calm + import_calm >= 38
 summer_day:   turbines + 2.3 solar_fields + 4 tidal_plant - 0.7 stored
               + diesel_sd + wood_sd + import_sd >= 33
 summer_night: 1.1 turbines + 4 tidal_plant + stored
               + diesel_sn + wood_sn + import_sn >= 22
 storage:      stored - 1.5 batteries <= 0
 most_diesel_wd: diesel_wd - 6 diesel_sets <= 0
 most_diesel_wn: diesel_wn - 6 diesel_sets <= 0
 most_diesel_calm: diesel_calm - 6 diesel_sets <= 0
 most_diesel_sd: diesel_sd - 6 diesel_sets <= 0
 most_diesel_sn: diesel_sn - 6 diesel_sets <= 0
 most_wood_wd: wood_wd - 12 wood_plant <= 0
 most_wood_wn: wood_wn - 12 wood_plant <= 0
 most_wood_calm: wood_calm - 12 wood_plant <= 0
 most_wood_sd: wood_sd - 12 wood_plant <= 0
 most_wood_sn: wood_sn - 12 wood_plant <= 0
 most_import_wd: import_wd - 20 cable <= 0
 most_import_wn: import_wn - 20 cable <= 0
 most_import_calm: import_calm - 20 cable <= 0
 most_import_sd: import_sd - 20 cable <= 0
 most_import_sn: import_sn - 20 cable <= 0
Bounds
 turbines <= 16
 solar_fields <= 12
 diesel_sets <= 8
 batteries <= 10
General
 turbines solar_fields diesel_sets batteries
Binary
 cable wood_plant tidal_plant insulation
End
