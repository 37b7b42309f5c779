* SCIP STATISTICS
*   Problem name     : base.lp
*   Variables        : 5 (1 binary, 2 integer, 0 implicit integer, 2 continuous)
*   Constraints      : 4
NAME          base.lp
OBJSENSE
  MAX
ROWS
 N  Obj 
 L  c 
 E  d 
 G  r 
 L  e 
COLUMNS
    INTSTART  'MARKER'                            'INTORG'                           
    x         c                                2  Obj                              7 
    z         Obj                              1  c                                1 
    w         Obj                              1  r                                1 
    INTEND    'MARKER'                            'INTEND'                           
    y         Obj                            0.1  d                               -1 
    y         r                                1  c                                3 
    f         Obj                          1e-05  d                                1 
RHS
    RHS       c                             12.5  d                                1 
    RHS       r                               -8  e                                3 
    RHS       Obj                             -7 
BOUNDS
 BV Bound     z                                  
 LO Bound     w                               -3 
 UP Bound     w                               -1 
 PL Bound     x                                  
 FR Bound     f                                  
 MI Bound     y                                  
 UP Bound     y                              4.5 
ENDATA