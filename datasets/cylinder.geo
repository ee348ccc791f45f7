// Schaefer and Turek's case 3D-1Z: a cylinder of diameter 0.1 across a channel of 2.5 by 0.41 by 0.41.
// The flow is symmetric about z = 0.205, so this is the half below that plane. All cells are hexahedra.
DefineConstant[around = 10, radial = 6, layers = 5]; // cells on a quarter circle, across the ring, and along z

// Nine blocks, of which the middle one is a ring around the cylinder.
xs[] = {0, 0.4, 0.6, 2.5};
ys[] = {0, 0.1, 0.3, 0.41};
xCells[] = {Ceil(0.5 * around), around, Ceil(1.2 * around)};
yCells[] = {Ceil(0.3 * around), around, Ceil(0.3 * around)};
xGrowth[] = {0.25^(1 / xCells[0]), 1, 20^(1 / xCells[2])};
For j In {0:3}
  For i In {0:3}
    Point(1 + i + 4 * j) = {xs[i], ys[j], 0};
  EndFor
EndFor
For j In {0:3}
  For i In {0:2}
    Line(1 + i + 3 * j) = {1 + i + 4 * j, 2 + i + 4 * j};
    Transfinite Curve{1 + i + 3 * j} = xCells[i] + 1 Using Progression xGrowth[i];
    Line(21 + i + 3 * j) = {1 + j + 4 * i, 5 + j + 4 * i};
    Transfinite Curve{21 + i + 3 * j} = yCells[i] + 1;
  EndFor
EndFor
For j In {0:2}
  For i In {0:2}
    If (i != 1 || j != 1)
      Curve Loop(1 + i + 3 * j) = {1 + i + 3 * j, 24 + j + 3 * i, -(4 + i + 3 * j), -(21 + j + 3 * i)};
      Plane Surface(1 + i + 3 * j) = {1 + i + 3 * j};
    EndIf
  EndFor
EndFor

Point(20) = {0.5, 0.2, 0};
corners[] = {6, 7, 11, 10};
sides[] = {5, 28, -8, -25};
For q In {0:3}
  angle = (q - 1.5) * Pi / 2;
  Point(21 + q) = {0.5 + 0.05 * Cos(angle), 0.2 + 0.05 * Sin(angle), 0};
  Line(41 + q) = {21 + q, corners[q]};
EndFor
For q In {0:3}
  Circle(51 + q) = {21 + q, 20, 21 + (q + 1) % 4};
  Curve Loop(11 + q) = {41 + q, sides[q], -(41 + (q + 1) % 4), -(51 + q)};
  Plane Surface(11 + q) = {11 + q};
EndFor
Transfinite Curve{41:44} = radial + 1 Using Progression 4^(1 / radial);
Transfinite Curve{51:54} = around + 1;
Transfinite Surface{:};
Recombine Surface{:};

// The layers thin towards the wall.
For k In {0:layers - 1}
  ones[k] = 1;
  heights[k] = ((k + 1) / layers)^1.7;
EndFor
Extrude {0, 0, 0.205} { Surface{:}; Layers{ones[], heights[]}; Recombine; }

e = 1e-4;
inlet() = Surface In BoundingBox{-e, -e, -e, e, 1, 1};
outlet() = Surface In BoundingBox{2.5 - e, -e, -e, 3, 1, 1};
symmetry() = Surface In BoundingBox{-e, -e, 0.205 - e, 3, 1, 1};
cylinder() = Surface In BoundingBox{0.44, 0.14, -e, 0.56, 0.26, 1};
wall() = Surface In BoundingBox{-e, -e, -e, 3, 1, e};
wall() += Surface In BoundingBox{-e, -e, -e, 3, e, 1};
wall() += Surface In BoundingBox{-e, 0.41 - e, -e, 3, 1, 1};

Physical Surface("inlet") = {inlet()};
Physical Surface("outlet") = {outlet()};
Physical Surface("symmetry") = {symmetry()};
Physical Surface("cylinder") = {cylinder()};
Physical Surface("wall") = {wall()};
Physical Volume("fluid") = {Volume{:}};
