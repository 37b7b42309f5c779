\* Source Pyomo model name=unknown *\

max 
o:
+7 ONE_VAR_CONSTANT
+7 x(a__1)
+0.1 y
+1 z
+1e-05 f
+1 w

s.t.

c_u_c_:
+2 x(a__1)
+3 y
+1 z
<= 12.5

c_e_d_:
-1 y
+1 f
= 1

r_l_r_:
+1 y
+1 w
>= -8

r_u_r_:
+1 y
+1 w
<= 30

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   0 <= x(a__1) <= +inf
   -inf <= y <= 4.5
   0 <= z <= 1
   -inf <= f <= +inf
   -3 <= w <= -1
general
  x(a__1)
  w
binary
  z
end
