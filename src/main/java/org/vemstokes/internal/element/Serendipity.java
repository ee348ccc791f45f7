package org.vemstokes.internal.element;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vemstokes.Faces;
import org.vemstokes.internal.collections.IntList;
import org.vemstokes.internal.dense.Cholesky;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.dense.Product;
import org.vemstokes.internal.dense.Triangular;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * The face moments that are no unknowns (Beirao da Veiga, Brezzi, Marini and Russo, 2016). A face whose edges lie on n
 * lines keeps its moments to degree k - n, and its flux. The others are those of the polynomial of degree k that fits what
 * is kept best, so the space still holds every polynomial.
 */
public final class Serendipity {
    /** Below this many unknowns a solve takes a few seconds, and full faces are worth their accuracy on tetrahedra. */
    private static final int LARGEST_FULL = 200_000;

    /** A cell's surface to the power 3/2 over its volume, relative to a cube's. A plate of aspect ratio 10 has 2.5. */
    private static final double STRETCHED = 2.5;

    /** In a face's coordinates, where a square's side is 3.5, the least length of an edge and distance between lines that count. */
    private static final double DISTINCT = 0.7;

    /**
     * A face's dropped moments as rows over its points and its kept moments.
     *
     * @param whole how many moments keep all three components; if none does, the mean keeps its normal one
     */
    private record Fit(int whole, double[][] normal, double[][] tangential) {
        double[][] of(int component) {
            return component == 0 ? normal : tangential;
        }
    }

    /** At degree 2, a triangle's mean is that of its edges' middles. */
    private static final Fit TRIANGLE = new Fit(0, Tables.EMPTY, new double[][] {{0, 1.0 / 3, 0, 1.0 / 3, 0, 1.0 / 3}});

    private final VirtualSpace space;
    private final @Nullable Fit[] fits;

    private Serendipity(VirtualSpace space, int faces) {
        this.space = space;
        this.fits = new Fit[faces];
    }

    /** All faces are full. */
    public static Serendipity none(VirtualSpace space) {
        return new Serendipity(space, 0);
    }

    /** Without a choice, the faces of a large mesh are reduced, except in throats and between stretched cells. The unknowns are those of all ranks. */
    public static Serendipity of(VirtualSpace space, Optional<Faces> choice, long unknowns, Parallel parallel) {
        PolyMesh mesh = space.mesh;
        if (choice.map(Faces.FULL::equals).orElse(unknowns <= LARGEST_FULL)) {
            return none(space);
        }
        BitSet onBoundary = new BitSet();
        for (int face = 0; face < mesh.faceCount(); face++) {
            for (int i = 0; i < mesh.faceSize(face) && space.periodic.cellBeyond(face) < 0; i++) {
                onBoundary.set(space.periodic.original(mesh.faceVertex(face, i)));
            }
        }
        Serendipity result = new Serendipity(space, mesh.faceCount());
        IntPredicate reduced = face -> space.periodic.cellBeyond(face) >= 0
                && (choice.isPresent()
                        || isOrdinary(
                                space, space.periodic.isImage(face) ? space.periodic.partner(face) : face, onBoundary));
        Congruence shapes = Congruence.of(
                mesh.faceCount(),
                (face, shape) -> {
                    if (!isPlainTriangle(space, face)
                            && space.periodic.partner(face) < 0
                            && mesh.faceNeighbour(face) >= 0) {
                        shape.begin(Math.sqrt(mesh.faceArea(face)), Quadrature.faceAnchor(mesh, face));
                        Congruence.addFace(space, face, Quadrature.faceAnchor(mesh, face), shape);
                    }
                },
                parallel);
        Map<Integer, Fit> ofClasses = new ConcurrentHashMap<>();
        parallel.forRanges(mesh.faceCount(), 1024, (from, to) -> {
            FaceSpace local = new FaceSpace(space, from, Reach.GRADIENT);
            for (int face = from; face < to; face++) {
                if (reduced.test(face)) {
                    result.fits[face] = isPlainTriangle(space, face)
                            ? TRIANGLE
                            : shapes.first(face) == Congruence.ALONE
                                    ? fit(space, local, face)
                                    : ofClasses.computeIfAbsent(shapes.first(face), first -> fit(space, local, first));
                }
            }
        });
        return result;
    }

    private static boolean isPlainTriangle(VirtualSpace space, int face) {
        return space.degree == 2 && space.mesh.faceSize(face) == 3;
    }

    /** An image keeps as many moments as its original. */
    private static Fit fit(VirtualSpace space, FaceSpace local, int face) {
        local.measure(space.periodic.isImage(face) ? space.periodic.partner(face) : face);
        int whole = space.planar.count(space.degree - Math.max(3, lines(local.corners)));
        if (space.periodic.isImage(face)) {
            local.measure(face);
        }
        return fit(local, whole);
    }

    /** Two faces for which this is equal drop the same moments, by the same weights. */
    Object kind(int face) {
        return Objects.requireNonNullElse(fits.length == 0 ? null : fits[face], Faces.FULL);
    }

    /** In a throat the edges lie on walls, and the moments are all that the flow has. */
    private static boolean isOrdinary(VirtualSpace space, int face, BitSet onBoundary) {
        PolyMesh mesh = space.mesh;
        int held = 0;
        for (int i = 0; i < mesh.faceSize(face); i++) {
            held += onBoundary.get(space.periodic.original(mesh.faceVertex(face, i))) ? 1 : 0;
        }
        return held < mesh.faceSize(face)
                && Math.max(stretch(mesh, mesh.faceOwner(face)), stretch(mesh, space.periodic.cellBeyond(face)))
                        < STRETCHED;
    }

    /** A cell's surface to the power 3/2 over its volume, relative to a cube's. */
    public static double stretch(PolyMesh mesh, int cell) {
        double surface = 0;
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            surface += mesh.faceArea(mesh.cellFace(cell, f));
        }
        return surface / 6 * Math.sqrt(surface / 6) / mesh.cellVolume(cell);
    }

    public Faces faces() {
        return Arrays.stream(fits).anyMatch(Objects::nonNull) ? Faces.SERENDIPITY : Faces.FULL;
    }

    /** How many of a node's components, from the first on, are unknowns. */
    public int components(int node) {
        if (fits.length == 0 || space.isPoint(node)) {
            return 3;
        }
        int moment = (node - space.meanNode(0)) % space.nodesPerFace();
        Fit fit = fits[(node - space.meanNode(0)) / space.nodesPerFace()];
        return fit == null || moment < fit.whole ? 3 : moment == 0 ? 1 : 0;
    }

    private static Fit fit(FaceSpace face, int whole) {
        double[][] tangential = leastSquares(face, whole);
        return new Fit(whole, whole == 0 ? leastSquares(face, 1) : tangential, tangential);
    }

    private static int lines(double[][] corners) {
        IntList edges = new IntList();
        for (int i = 0; i < corners.length; i++) {
            double[] p = corners[i];
            double[] q = corners[(i + 1) % corners.length];
            boolean distinct = length(p, q) > DISTINCT;
            for (int j = 0; j < edges.size() && distinct; j++) {
                double[] a = corners[edges.get(j)];
                double[] b = corners[(edges.get(j) + 1) % corners.length];
                distinct = Math.min(distance(p, q, a, b), distance(a, b, p, q)) > DISTINCT;
            }
            if (distinct) {
                edges.add(i);
            }
        }
        return edges.size();
    }

    private static double length(double[] p, double[] q) {
        return Math.sqrt((q[0] - p[0]) * (q[0] - p[0]) + (q[1] - p[1]) * (q[1] - p[1]));
    }

    /** How far the edge from p to q strays from the line through a and b. */
    private static double distance(double[] p, double[] q, double[] a, double[] b) {
        double u = b[0] - a[0];
        double v = b[1] - a[1];
        return Math.max(
                        Math.abs(u * (p[1] - a[1]) - v * (p[0] - a[0])),
                        Math.abs(u * (q[1] - a[1]) - v * (q[0] - a[0])))
                / length(a, b);
    }

    /** {@code W (V^T V)^-1 V^T}, where V holds what the monomials give to the kept nodes, and W to the dropped ones. */
    private static double[][] leastSquares(FaceSpace face, int kept) {
        double[][] moments = face.orthonormalMoments;
        if (kept == moments.length) {
            return Tables.EMPTY;
        }
        int count = moments[0].length;
        double[][] values = Arrays.copyOf(face.pointValues, face.pointCount() + kept);
        System.arraycopy(moments, 0, values, face.pointCount(), kept);
        double[][] gram = Matrices.zeros(count, count);
        Tables.addTransposedProduct(1, values, values, gram);
        Cholesky.factor(gram, count);
        double[][] dropped = Matrices.transpose(Arrays.copyOfRange(moments, kept, moments.length), count);
        Triangular.solveBoth(gram, dropped);
        return Matrices.transpose(Product.of(values, dropped), moments.length - kept);
    }

    /** Writes C, which gives a cell's dropped unknowns from its columns before them. */
    void setRows(CellSpace local, double[][] rows) {
        CellUnknowns unknowns = local.unknowns;
        IntList places = local.integrals.places;
        for (int f = 0, first = 0; f < space.mesh.cellSize(local.integrals.member); f++) {
            int face = space.mesh.cellFace(local.integrals.member, f);
            int end = first + space.degree * space.mesh.faceSize(face) + space.nodesPerFace();
            Fit fit = fits[face];
            for (int c = 0; c < 3 && fit != null; c++) {
                double[][] weights = fit.of(c);
                for (int j = 0; j < weights.length; j++) {
                    int column = unknowns.columnOf[3 * places.get(end - weights.length + j) + c];
                    setRow(
                            unknowns,
                            weights[j],
                            places,
                            first,
                            unknowns.directions[column],
                            rows[column - unknowns.firstDropped]);
                }
            }
            first = end;
        }
    }

    private static void setRow(
            CellUnknowns unknowns, double[] weights, IntList places, int first, Vector3 direction, double[] row) {
        for (int i = 0; i < weights.length; i++) {
            for (int c = 0; c < 3; c++) {
                int column = unknowns.columnOf[3 * places.get(first + i) + c];
                if (column < unknowns.firstDropped) {
                    row[column] = weights[i] * direction.dot(unknowns.directions[column]);
                }
            }
        }
    }

    /** Fills in the dropped components of a velocity, each along its node's frame. */
    public void complete(double[] velocity, IntFunction<Frame> frames, Parallel parallel) {
        parallel.forRanges(fits.length, 2048, (from, to) -> {
            for (int face = from; face < to; face++) {
                Fit fit = fits[face];
                if (fit != null) {
                    complete(space.faceNodes(face), fit, velocity, frames);
                }
            }
        });
    }

    private static void complete(int[] nodes, Fit fit, double[] velocity, IntFunction<Frame> frames) {
        for (int c = 0; c < 3; c++) {
            double[][] weights = fit.of(c);
            for (int j = 0; j < weights.length; j++) {
                int target = nodes[nodes.length - weights.length + j];
                Vector3 direction = frames.apply(target).direction(c);
                double sum = 0;
                for (int i = 0; i < weights[j].length; i++) {
                    int at = 3 * nodes[i];
                    sum += weights[j][i]
                            * frames.apply(nodes[i])
                                    .fromComponents(velocity[at], velocity[at + 1], velocity[at + 2])
                                    .dot(direction);
                }
                velocity[3 * target + c] = sum;
            }
        }
    }
}
