* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME unknown
OBJSENSE
 MAX
ROWS
 N  o
 L  c_u_c_
 E  c_e_d_
 G  r_l_r_
 L  r_u_r_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     x(a__1) o 7
     x(a__1) c_u_c_ 2
     y o 0.10000000000000001
     y c_u_c_ 3
     y c_e_d_ -1
     y r_l_r_ 1
     y r_u_r_ 1
     z o 1
     z c_u_c_ 1
     f o 1.0000000000000001e-05
     f c_e_d_ 1
     w o 1
     w r_l_r_ 1
     w r_u_r_ 1
     ONE_VAR_CONSTANT o 7
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_u_c_ 12.5
     RHS c_e_d_ 1
     RHS r_l_r_ -8
     RHS r_u_r_ 30
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 LI BOUND x(a__1) 0
 UI BOUND x(a__1) 10E20
 MI BOUND y
 UP BOUND y 4.5
 BV BOUND z
 FR BOUND f
 LI BOUND w -3
 UI BOUND w -1
ENDATA
