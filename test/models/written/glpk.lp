\* Problem: base *\

Maximize
 o: + 7 x('a_b') + 0.1 y + z + 1e-05 f + w
\* constant term = 7 *\

Subject To
 c: + 2 x('a_b') + 3 y + z <= 12.5
 d: - y + f = 1
 r: + y + w - ~r_4 = -8

Bounds
 0 <= ~r_4 <= 38
 -Inf <= y <= 4.5
 0 <= z <= 1
 f free
 -3 <= w <= -1

Generals
 x('a_b')
 z
 w

End
