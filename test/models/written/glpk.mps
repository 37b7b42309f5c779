* Problem:    base
* Class:      MIP
* Rows:       4
* Columns:    5 (3 integer, 1 binary)
* Non-zeros:  12
* Format:     Fixed MPS
*
NAME          base
ROWS
 N  o
 L  c
 E  d
 E  r
COLUMNS
    M0000001  'MARKER'                 'INTORG'
    x['a_b']  o                    7   c                    2
    M0000002  'MARKER'                 'INTEND'
    y         o                  0.1   c                    3
    y         d                   -1   r                    1
    M0000003  'MARKER'                 'INTORG'
    z         o                    1   c                    1
    M0000004  'MARKER'                 'INTEND'
    f         o         1.0000000E-5   d                    1
    M0000005  'MARKER'                 'INTORG'
    w         o                    1   r                    1
    M0000006  'MARKER'                 'INTEND'
RHS
    RHS1      c                 12.5   d                    1
    RHS1      r                   -8
RANGES
    RNG1      r                   38
BOUNDS
 PL BND1      x['a_b']
 MI BND1      y       
 UP BND1      y                  4.5
 UP BND1      z                    1
 FR BND1      f       
 LO BND1      w                   -3
 UP BND1      w                   -1
ENDATA
