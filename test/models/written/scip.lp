\ SCIP STATISTICS
\   Problem name     : base.lp
\   Variables        : 5 (1 binary, 2 integer, 0 implicit integer, 2 continuous)
\   Constraints      : 4
Maximize
 Obj: +1 z +1 w +7 x +1e-05 f +0.1 y +7
Subject to
 c: +2 x +3 y +1 z <= +12.5
 d: +1 f -1 y = +1
 r: +1 y +1 w >= -8
 e: <= +3
Bounds
 0 <= z <= 1
 -3 <= w <= -1
 f free
 -inf <= y <= 4.5
Binaries
 z
Generals
 w x
End
