// A quarter of a square duct that narrows to half its width. The planes y = 0 and z = 0 are those of symmetry.
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 4, 4, 4};
Box(2) = {4, 0, 0, 4, 2, 2};
BooleanUnion(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};
e = 1e-3;
inlet() = Surface In BoundingBox{-e, -e, -e, e, 5, 5};
outlet() = Surface In BoundingBox{8 - e, -e, -e, 9, 5, 5};
symmetry() = Surface In BoundingBox{-e, -e, -e, 9, e, 5};
symmetry() += Surface In BoundingBox{-e, -e, -e, 9, 5, e};
wall() = Surface{:};
wall() -= {inlet(), outlet(), symmetry()};
Physical Surface("inlet") = {inlet()};
Physical Surface("outlet") = {outlet()};
Physical Surface("symmetry") = {symmetry()};
Physical Surface("wall") = {wall()};
Physical Volume("fluid") = {3};
Mesh.MeshSizeMin = 1;
Mesh.MeshSizeMax = 1;
