*SENSE:Maximize
NAME
OBJNAME g
ROWS
 N f $first
 N g
 L c
 G q
COLUMNS
 x f 1D0 c 1
 b g 1
 r g 2
BOUNDS
 BV B b
 LO B x 1
 SC B x 4
QUADOBJ
 x b 2
QCMATRIX q
 b x 1
INDICATORS
 IF c b 1
GENCONS
 MIN m
    r
    x
    2
ENDATA
