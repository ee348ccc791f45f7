// One period of a simple cubic array of spheres, with matching faces on opposite sides.
DefineConstant[radius = 0.310175, facets = 40];
SetFactory("OpenCASCADE");
Box(1) = {0, 0, 0, 1, 1, 1};
Sphere(2) = {0.5, 0.5, 0.5, radius};
BooleanDifference(3) = {Volume{1}; Delete;}{Volume{2}; Delete;};

e = 1e-4;
xmin() = Surface In BoundingBox{-e, -e, -e, e, 1 + e, 1 + e};
xmax() = Surface In BoundingBox{1 - e, -e, -e, 1 + e, 1 + e, 1 + e};
ymin() = Surface In BoundingBox{-e, -e, -e, 1 + e, e, 1 + e};
ymax() = Surface In BoundingBox{-e, 1 - e, -e, 1 + e, 1 + e, 1 + e};
zmin() = Surface In BoundingBox{-e, -e, -e, 1 + e, 1 + e, e};
zmax() = Surface In BoundingBox{-e, -e, 1 - e, 1 + e, 1 + e, 1 + e};
sphere() = Surface{:};
sphere() -= {xmin(), xmax(), ymin(), ymax(), zmin(), zmax()};

Periodic Surface{xmax(0)} = {xmin(0)} Translate{1, 0, 0};
Periodic Surface{ymax(0)} = {ymin(0)} Translate{0, 1, 0};
Periodic Surface{zmax(0)} = {zmin(0)} Translate{0, 0, 1};

Physical Surface("xmin") = {xmin()};
Physical Surface("xmax") = {xmax()};
Physical Surface("ymin") = {ymin()};
Physical Surface("ymax") = {ymax()};
Physical Surface("zmin") = {zmin()};
Physical Surface("zmax") = {zmax()};
Physical Surface("sphere") = {sphere()};
Physical Volume("fluid") = {3};

Mesh.MeshSizeMax = 0.14;
Mesh.MeshSizeFromCurvature = facets;
Mesh.MeshSizeExtendFromBoundary = 0;
