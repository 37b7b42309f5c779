NAME        highs-js-1
OBJSENSE
  MAX
ROWS
 N  Obj     
 L  c       
 E  d       
 L  r       
 L  e       
COLUMNS
    MARK0000  'MARKER'                 'INTORG'
    x         Obj       7
    x         c         2
    z         Obj       1
    z         c         1
    w         Obj       1
    w         r         1
    MARK0001  'MARKER'                 'INTEND'
    y         Obj       0.1
    y         d         -1
    y         r         1
    y         c         3
    f         Obj       1e-05
    f         d         1
RHS
    RHS_V     Obj       -7
    RHS_V     c         12.5
    RHS_V     d         1
    RHS_V     r         30
    RHS_V     e         3
RANGES
    RANGE     r         38
BOUNDS
 LI BOUND     x         0
 BV BOUND     z       
 LI BOUND     w         -3
 UI BOUND     w         -1
 MI BOUND     y       
 UP BOUND     y         4.5
 FR BOUND     f       
ENDATA
