package org.vemstokes.internal.io.vtk;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.io.curves.EdgeMiddles;
import org.vemstokes.internal.io.scan.UndeclaredText;
import org.vemstokes.mesh.CellShape;
import org.vemstokes.mesh.MeshBuilder;
import org.vemstokes.mesh.Vector3;

/** Puts the pieces of a VTK file into a mesh builder. */
final class Grid {
    /** VTK has no groups. These are the cell arrays in which Gmsh and meshio put their numbers. */
    private static final List<String> LABEL_ARRAYS = List.of("CellEntityIds", "gmsh:physical", "medit:ref");

    private static final String GHOST_TYPES = "vtkGhostType";
    private static final String GHOST_LEVELS = "vtkGhostLevels";
    private static final int DUPLICATE_REFINED_OR_HIDDEN = 1 | 8 | 32;

    private final MeshBuilder builder;
    private final Map<Vector3, Integer> earlierPoints = new HashMap<>();
    private final Map<String, DoubleStream.Builder> cellArrays = new LinkedHashMap<>();
    private final EdgeMiddles middles = new EdgeMiddles();
    private int cells;

    private int unlabelledSurfaceCells;
    private int joinedPoints;
    private int ghostCells;

    private Grid(MeshBuilder builder) {
        this.builder = builder;
    }

    static void assemble(String file, List<Piece> pieces, MeshBuilder builder) {
        Grid grid = new Grid(builder);
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            grid.addCells(piece, grid.addPoints(piece, i + 1 < pieces.size()));
        }
        grid.finish(file);
    }

    /** Pieces repeat the points that they share. Equal points within one piece stay apart, as the file has them. */
    private int[] addPoints(Piece piece, boolean morePieces) {
        double[] xyz = piece.points();
        int[] vertices = new int[xyz.length / 3];
        for (int i = 0; i < vertices.length; i++) {
            double x = xyz[3 * i];
            double y = xyz[3 * i + 1];
            double z = xyz[3 * i + 2];
            if (!Double.isFinite(x) || !Double.isFinite(y) || !Double.isFinite(z)) {
                throw new InvalidInputException(piece.place() + ", point " + i + ": a coordinate is not finite");
            }
            Integer earlier = earlierPoints.isEmpty() ? null : earlierPoints.get(key(xyz, i));
            vertices[i] = earlier == null ? builder.addVertex(x, y, z) : earlier;
            joinedPoints += earlier == null ? 0 : 1;
        }
        for (int i = 0; morePieces && i < vertices.length; i++) {
            earlierPoints.putIfAbsent(key(xyz, i), vertices[i]);
        }
        return vertices;
    }

    /** Adding zero makes -0.0 equal to 0.0. */
    private static Vector3 key(double[] xyz, int point) {
        return Vector3.of(xyz[3 * point] + 0.0, xyz[3 * point + 1] + 0.0, xyz[3 * point + 2] + 0.0);
    }

    private void addCells(Piece piece, int[] vertices) {
        double[] labels = labelsOf(piece);
        boolean minusOneIsNone = labels != null && isMinusOneNone(piece, labels);
        boolean[] solid = new boolean[piece.types().length];
        for (int i = 0; i < solid.length; i++) {
            if (isGhost(piece, i)) {
                ghostCells++;
                continue;
            }
            CellType type = CellType.of(piece.types()[i]);
            if (type == null) {
                throw error(piece, i, "cell type " + piece.types()[i] + " is not supported");
            }
            // Gmsh negates the label of a surface that its group holds reversed.
            long number = labels == null || (labels[i] == -1 && minusOneIsNone) ? 0 : (long) Math.abs(labels[i]);
            String label = number == 0 ? null : Long.toString(number);
            if (type.dimension == 3) {
                int cell = addSolid(piece, i, type, vertices);
                solid[i] = true;
                cells++;
                if (label != null) {
                    builder.addToRegion(label, cell);
                }
            } else if (type.dimension == 2 && label != null) {
                addSurface(label, type, pointsOf(piece, i, type, vertices));
            } else if (type.dimension == 2) {
                unlabelledSurfaceCells++;
            }
        }
        piece.cellArrays().forEach((name, values) -> {
            DoubleStream.Builder kept = cellArrays.computeIfAbsent(name, unused -> DoubleStream.builder());
            for (int i = 0; i < solid.length; i++) {
                if (solid[i]) {
                    kept.add(values[i]);
                }
            }
        });
    }

    private static boolean isGhost(Piece piece, int cell) {
        double[] types = piece.cellArrays().get(GHOST_TYPES);
        double[] levels = piece.cellArrays().get(GHOST_LEVELS);
        return (types != null && ((int) types[cell] & DUPLICATE_REFINED_OR_HIDDEN) != 0)
                || (levels != null && levels[cell] > 0);
    }

    /** Gmsh also writes -1 for no group. It saves such cells only when it saves all, points and lines among them. */
    private static boolean isMinusOneNone(Piece piece, double[] labels) {
        return IntStream.range(0, labels.length).anyMatch(cell -> {
            CellType type = CellType.of(piece.types()[cell]);
            return labels[cell] == -1 && type != null && type.dimension != 2;
        });
    }

    private static double @Nullable [] labelsOf(Piece piece) {
        for (String name : LABEL_ARRAYS) {
            if (piece.cellArrays().containsKey(name)) {
                return piece.cellArrays().get(name);
            }
        }
        return null;
    }

    private int addSolid(Piece piece, int cell, CellType type, int[] vertices) {
        if (type == CellType.POLYHEDRON) {
            int[][] faces = piece.polyhedra().faces(cell);
            if (faces == null) {
                throw error(piece, cell, "the polyhedron's list of faces is missing or does not match its counts");
            }
            for (int[] face : faces) {
                if (face.length < 3) {
                    throw error(piece, cell, "a face has fewer than 3 points");
                }
                renumber(piece, cell, face, vertices);
            }
            return builder.addPolyhedron(faces);
        }
        int[] points = pointsOf(piece, cell, type, vertices);
        middles.add(points, type.leastPoints, CellType.edges(piece.types()[cell], points.length), builder);
        CellShape shape = type.shape;
        return shape == null
                ? builder.addPolyhedron(CellType.prismFaces(points))
                : builder.addCell(shape, type.corners(points));
    }

    private void addSurface(String group, CellType type, int[] points) {
        if (type != CellType.TRIANGLE_STRIP) {
            builder.addBoundaryFace(group, type.corners(points));
            return;
        }
        for (int i = 0; i + 3 <= points.length; i++) {
            builder.addBoundaryFace(group, Arrays.copyOfRange(points, i, i + 3));
        }
    }

    private static int[] pointsOf(Piece piece, int cell, CellType type, int[] vertices) {
        int[] points = piece.cells().row(cell);
        if (!type.allows(piece.types()[cell], points.length)) {
            throw error(
                    piece, cell, "a cell of type " + piece.types()[cell] + " cannot have " + points.length + " points");
        }
        renumber(piece, cell, points, vertices);
        return points;
    }

    private static void renumber(Piece piece, int cell, int[] points, int[] vertices) {
        for (int i = 0; i < points.length; i++) {
            if (points[i] < 0 || points[i] >= vertices.length) {
                throw error(
                        piece, cell, "it uses point " + points[i] + ", but there are " + vertices.length + " points");
            }
            points[i] = vertices[points[i]];
        }
    }

    private void finish(String file) {
        if (cells == 0) {
            throw new InvalidInputException(file + ": the file has no 3D cells: a volume mesh is needed");
        }
        cellArrays.remove(GHOST_TYPES);
        cellArrays.remove(GHOST_LEVELS);
        if (ghostCells > 0) {
            builder.addNotice("Dropped " + ghostCells + " ghost cells, which the file marks as hidden or duplicate.");
        }
        cellArrays.forEach((name, kept) -> {
            double[] values = kept.build().toArray();
            if (values.length == cells) {
                builder.addCellArray(name, values);
            } else {
                builder.addNotice(
                        "The cell array " + UndeclaredText.quote(name) + " was left out, as some pieces lack it.");
            }
        });
        if (joinedPoints > 0) {
            builder.addNotice("Joined the pieces at " + joinedPoints + " repeated points.");
        }
        middles.finish(builder);
        if (unlabelledSurfaceCells > 0) {
            builder.addNotice("Dropped " + unlabelledSurfaceCells + " surface cells; to form boundary groups they"
                    + " need positive numbers in a cell array named CellEntityIds.");
        }
    }

    private static InvalidInputException error(Piece piece, int cell, String cause) {
        return new InvalidInputException(piece.place() + ", cell " + cell + ": " + cause);
    }
}
