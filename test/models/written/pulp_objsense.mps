OBJSENSE
 MAX
NAME          shop_x
ROWS
 N  OBJ
 L  cap_1
 E  _C1
 G  _C2
 L  _C3
COLUMNS
    MARK      'MARKER'                 'INTORG'
    bin       _C2        1.000000000000e+00
    bin       OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    buy_('a',_1)  cap_1      2.000000000000e+00
    buy_('a',_1)  _C3        0.000000000000e+00
    buy_('a',_1)  OBJ        7.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    MARK      'MARKER'                 'INTORG'
    e1        cap_1      1.000000000000e+00
    e1        OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    end       OBJ        1.000000000000e+00
    free      _C1        1.000000000000e+00
    free      OBJ        1.000000000000e-05
    inflow    cap_1      3.000000000000e+00
    inflow    _C1       -1.000000000000e+00
    inflow    _C2        1.000000000000e+00
    inflow    OBJ        1.000000000000e-01
RHS
    RHS       cap_1      1.250000000000e+01
    RHS       _C1        1.000000000000e+00
    RHS       _C2       -8.000000000000e+00
    RHS       _C3        3.000000000000e+00
BOUNDS
 LO BND       bin       -3.000000000000e+00
 UP BND       bin       -1.000000000000e+00
 LO BND       buy_('a',_1)   0.000000000000e+00
 BV BND       e1      
 FX BND       end        2.000000000000e+00
 FR BND       free    
 MI BND       inflow  
 UP BND       inflow     4.500000000000e+00
ENDATA
