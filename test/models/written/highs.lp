\ File written by HiGHS .lp file handler
max
 obj: +7 x +1 z +1 w +0.1 y +1e-05 f  +7
st
 c: +2 x +1 z +3 y <= +12.5
 d: -1 y +1 f = +1
 rlo: +1 w +1 y >= -8
 rup: +1 w +1 y <= +30
 e: <= +3
bounds
 z <= 1
 -3 <= w <= -1
 -inf <= y <= 4.5
 f free
bin
 z
gen
 x
 w
semi
end
