package org.vemstokes.internal.solve;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.RankPart;
import org.vemstokes.internal.assembly.WholeDomain;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Placement;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;

/** Numbers a problem's unknowns: all of them in one JVM, and on several ranks those around each rank's own subdomains. */
final class RankPlacement {
    private final FlowData data;
    private final Scheme scheme;
    private final Communicator ranks;
    private final Parallel parallel;
    private final WholeDomain domain;
    private final @Nullable Discretisation whole;
    private double meanCellOrder = Double.NaN;

    RankPlacement(Settings settings, FlowData data, Consumer<String> warnings, Parallel parallel) {
        this.data = data;
        this.scheme = settings.scheme();
        this.ranks = settings.communicator;
        this.parallel = parallel;
        this.domain = WholeDomain.of(data, scheme, warnings);
        this.whole =
                ranks.size() == 1 ? new Discretisation(data, domain, RankPart.whole(domain), scheme, parallel) : null;
    }

    /** The cells of the whole system, which are the pieces of the problem's. */
    int pieceCount() {
        return domain.pieces().mesh().cellCount();
    }

    /** The mean order of their matrices. The subdomains depend on it, so ranks find it with each cell for a subdomain. */
    double meanCellOrder() {
        if (Double.isNaN(meanCellOrder)) {
            Discretisation some = whole != null
                    ? whole
                    : placed(IntStream.range(0, data.mesh().cellCount()).toArray());
            meanCellOrder = ranks.sum(some.rankPart()
                            .ownPieces()
                            .mapToDouble(some.structure()::cellOrder)
                            .sum())
                    / pieceCount();
        }
        return meanCellOrder;
    }

    /** The unknowns of a solve in one JVM. */
    Discretisation whole() {
        return Objects.requireNonNull(whole);
    }

    /** What this rank works on, given each cell's subdomain. */
    Discretisation of(int[] labels) {
        return whole != null ? whole : placed(labels);
    }

    private Discretisation placed(int[] labels) {
        PolyMesh mesh = data.mesh();
        int count = Arrays.stream(labels).max().orElse(0) + 1;
        int[] sizes = new int[count];
        Arrays.stream(labels).forEach(subdomain -> sizes[subdomain]++);
        double[] centres = new double[3 * count];
        for (int cell = 0; cell < labels.length; cell++) {
            for (int axis = 0; axis < 3; axis++) {
                centres[3 * labels[cell] + axis] += mesh.cellCentroid(cell).get(axis) / sizes[labels[cell]];
            }
        }
        int[] rankOf = Placement.of(centres, storage(labels, count), ranks.size());
        return new Discretisation(
                data, domain, RankPart.of(domain, cell -> rankOf[labels[cell]], ranks), scheme, parallel);
    }

    /** Each subdomain's Schur complement, and its cells' matrices with an interior factor of about their size. */
    private double[] storage(int[] labels, int count) {
        PolyMesh mesh = data.mesh();
        int k = scheme.degree();
        double[] interfaces = new double[count];
        double[] entries = new double[count];
        for (int cell = 0; cell < labels.length; cell++) {
            // By Euler's formula, a closed surface has two nodes more than its faces' shares.
            double nodes = 2;
            for (int i = 0; i < mesh.cellSize(cell); i++) {
                int face = mesh.cellFace(cell, i);
                int other = mesh.faceOwner(face) + mesh.faceNeighbour(face) - cell;
                double share = k * (mesh.faceSize(face) + k - 1) / 2.0 - 1;
                nodes += share;
                interfaces[labels[cell]] += other >= 0 && labels[other] != labels[cell] ? share : 0;
            }
            entries[labels[cell]] += nodes * nodes;
        }
        Arrays.setAll(entries, subdomain -> entries[subdomain] + interfaces[subdomain] * interfaces[subdomain] / 2);
        return entries;
    }
}
