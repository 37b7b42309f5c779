\* shop_x *\
Maximize
OBJ: bin + 7 buy_('a',_1) + e1 + end + 1e-05 free + 0.1 inflow
Subject To
_C1: free - inflow = 1
_C2: bin + inflow >= -8
_C3: 0 buy_('a',_1) <= 3
cap_1: 2 buy_('a',_1) + e1 + 3 inflow <= 12.5
Bounds
 -3 <= bin <= -1
 0 <= buy_('a',_1)
 end = 2
 free free
 -inf <= inflow <= 4.5
Generals
bin
buy_('a',_1)
Binaries
e1
End
