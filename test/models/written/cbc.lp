\Problem name: 

Minimize
OBJROW: -7 x -0.10001 y - z - w
Subject To
c:  2 x + 3 y + z <= 12.50000
r:  y + w >= -8
Bounds
y <= 4.50000
 y Free
 -0 <= z <= 1
 -3 <= w <= -1
Integers
x z w 
End
