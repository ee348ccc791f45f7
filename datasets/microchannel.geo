// A channel 100 by 50 micrometres with a U-turn, in hexahedra. Lengths here are in micrometres, and the mesh's in metres.
Point(1) = {0, -150, 0};
Point(2) = {0, -50, 0};
Line(1) = {1, 2};
Transfinite Curve{1} = 9;
first() = Extrude{400, 0, 0}{Curve{1}; Layers{10}; Recombine;};
right() = Extrude{{0, 0, 1}, {400, 0, 0}, Pi / 2}{Curve{first(0)}; Layers{8}; Recombine;};
left() = Extrude{{0, 0, 1}, {400, 0, 0}, Pi / 2}{Curve{right(0)}; Layers{8}; Recombine;};
last() = Extrude{-400, 0, 0}{Curve{left(0)}; Layers{10}; Recombine;};
Extrude{0, 0, 50}{Surface{first(1), right(1), left(1), last(1)}; Layers{4}; Recombine;}

inlet() = Surface In BoundingBox{-1, -151, -1, 1, 0, 51};
outlet() = Surface In BoundingBox{-1, 0, -1, 1, 151, 51};
wall() = Abs(CombinedBoundary{Volume{:};});
wall() -= {inlet(), outlet()};

Physical Surface("inlet") = {inlet()};
Physical Surface("outlet") = {outlet()};
Physical Surface("wall") = {wall()};
Physical Volume("fluid") = {Volume{:}};

Mesh.ScalingFactor = 1e-6;
