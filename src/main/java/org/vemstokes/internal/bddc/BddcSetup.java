package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.WarmUp;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Condensation;
import org.vemstokes.internal.saddle.SaddleSystem;

/** Builds a {@link Bddc}, in one sweep over the subdomains.
 * The task that brings a group its last member settles the group, and the task that settles a subdomain's last group factors it.
 * So only the subdomains at the front of the sweep wait with their Schur complements. */
final class BddcSetup {
    private static final int FEW = 64;

    private final SaddleSystem system;
    private final Decomposition decomposition;
    private final BddcOptions options;
    private final Parallel parallel;
    private final Parallel nested;
    private final Neighbours neighbours;
    private final Workspaces workspaces;
    private final int[] own;
    private final GroupBasis[] bases;
    private final Condensation[] interiors;
    private final FactoredSchur[] complements;
    private final @Nullable SymmetricMatrix[] waiting;
    private final Weights[][] deluxe;
    private final boolean adaptive;

    /** By group and member: its minor and, for the adaptive space, the block of its inverse. */
    private final double[][][] terms;

    private final AtomicIntegerArray missingMembers;
    private final AtomicIntegerArray unsettledGroups;

    BddcSetup(
            SaddleSystem system,
            Decomposition decomposition,
            BddcOptions options,
            Workspaces workspaces,
            Parallel parallel) {
        this.workspaces = workspaces;
        this.system = system;
        this.decomposition = decomposition;
        this.options = options;
        this.parallel = parallel;
        this.neighbours = new Neighbours(decomposition);
        this.own = decomposition.ownSubdomains();
        this.nested = own.length < 4 * parallel.threads() ? parallel : Parallel.serial();
        this.bases = new GroupBasis[decomposition.groupCount()];
        this.interiors = new Condensation[own.length];
        this.complements = new FactoredSchur[own.length];
        this.waiting = new SymmetricMatrix[own.length];
        this.deluxe = new Weights[bases.length][];
        this.adaptive = options.coarseSpace() == CoarseSpace.ADAPTIVE && bases.length > 0;
        this.terms = neighbours.emptySlots();
        this.missingMembers = new AtomicIntegerArray(IntStream.range(0, bases.length)
                .map(g -> decomposition.group(g).members().length)
                .toArray());
        this.unsettledGroups = new AtomicIntegerArray(
                Arrays.stream(own).map(s -> decomposition.groupsOf(s).length).toArray());
    }

    /** The size of the finest level, as the entries of its Schur complements, tells which coarse problem is small. */
    Bddc build(double finest) {
        PrimalConstraints constraints = new PrimalConstraints(system, decomposition, options.coarseSpace());
        decide(IntStream.range(0, bases.length).toArray(), g -> constraints.basis(decomposition.group(g)));
        int[] turns = turns();
        parallel.forEach(turns.length, turn -> eliminateInterior(turns[turn]));
        if (options.scaling() == Scaling.DELUXE) {
            settleGroupsBetweenRanks();
        }
        Subdomain[] subdomains = parallel.fill(new Subdomain[own.length], this::subdomain);
        CoarseSystem primal = CoarseSystem.of(decomposition, bases, subdomains);
        CoarseProblem coarse = new CoarseProblem(
                primal, CoarseSolver.of(decomposition, primal, options, finest, workspaces, parallel));
        return new Bddc(system, decomposition, neighbours, bases, subdomains, coarse, options.singlePrecision());
    }

    /** One rank decides each basis and tells the others, whose rounding might have led to another. */
    private void decide(int[] groups, IntFunction<GroupBasis> rule) {
        double[][][] slots = neighbours.emptySlots();
        parallel.forEach(groups.length, i -> {
            int g = groups[i];
            if (decomposition.leads(g)) {
                bases[g] = rule.apply(g);
                if (system.communicator().size() > 1) {
                    slots[g][0] = bases[g].encode();
                }
            }
        });
        neighbours.share(slots);
        for (int g : groups) {
            if (!decomposition.leads(g)) {
                bases[g] = GroupBasis.decode(slots[g][0]);
            }
        }
    }

    private void eliminateInterior(int i) {
        GroupBasis[] ofGroups = basesOf(i);
        int[] groups = decomposition.groupsOf(own[i]);
        interiors[i] = new Condensation(
                system, decomposition.cells(own[i]), decomposition.interfaceNodes(own[i]), decomposition.tree(own[i]));
        interiors[i].factor(workspaces, nested, schur -> {
            scale(schur, ofGroups);
            changeBasis(schur, ofGroups, false);
            if (options.scaling() == Scaling.DELUXE) {
                double[][] parts = adaptive
                        ? AdaptiveConstraints.terms(schur, ofGroups, options.economical(), workspaces, nested)
                        : minors(schur, ofGroups);
                for (int j = 0; j < groups.length; j++) {
                    terms[groups[j]][decomposition.group(groups[j]).placeOf(own[i])] = parts[j];
                }
            }
            if (adaptive && groups.length > 0) {
                waiting[i] = workspaces.setAside(schur, order(ofGroups));
            } else {
                factor(i, schur);
            }
        });
        if (options.scaling() == Scaling.DELUXE) {
            nested.forEach(groups.length, j -> {
                int g = groups[j];
                if (missingMembers.decrementAndGet(g) == 0) {
                    DeluxeAverage average = average(g);
                    bases[g] = enriched(g, average);
                    settle(g, average);
                }
            });
        }
    }

    private static double[][] minors(Block schur, GroupBasis[] bases) {
        int[] starts = GroupBasis.starts(bases);
        double[][] minors = new double[bases.length][];
        Arrays.setAll(
                minors,
                j -> SymmetricMatrix.ofUpper(
                                schur.shifted(starts[j] + bases[j].fixed(), starts[j] + bases[j].fixed()),
                                bases[j].free())
                        .entries());
        return minors;
    }

    private void settleGroupsBetweenRanks() {
        int[] shared = IntStream.range(0, bases.length)
                .filter(g -> missingMembers.get(g) > 0)
                .toArray();
        neighbours.share(terms);
        if (adaptive) {
            decide(shared, g -> enriched(g, average(g)));
        }
        parallel.forEach(shared.length, i -> settle(shared[i], average(shared[i])));
    }

    private DeluxeAverage average(int g) {
        return new DeluxeAverage(terms[g], bases[g].free());
    }

    private GroupBasis enriched(int g, DeluxeAverage average) {
        return adaptive && bases[g].free() > 0
                ? AdaptiveConstraints.enrich(bases[g], terms[g], average, options.threshold())
                : bases[g];
    }

    /** Gives a group whose basis is final its weights, and factors the members that waited for it alone. */
    private void settle(int g, DeluxeAverage average) {
        int[] members = decomposition.group(g).members();
        terms[g] = new double[0][];
        average.changeBasis(bases[g]);
        deluxe[g] = new Weights[members.length];
        for (int place = 0; place < members.length; place++) {
            int i = Arrays.binarySearch(own, members[place]);
            if (i >= 0) {
                deluxe[g][place] = average.weights(place, options.singlePrecision());
                if (adaptive && unsettledGroups.decrementAndGet(i) == 0) {
                    factorWaiting(i);
                }
            }
        }
    }

    private void factorWaiting(int i) {
        SymmetricMatrix triangle = Objects.requireNonNull(waiting[i]);
        waiting[i] = null;
        double[][] schur = workspaces.borrow(triangle.order());
        triangle.copyTo(schur);
        workspaces.giveBack(triangle);
        changeBasis(Block.of(schur), basesOf(i), true);
        factor(i, Block.of(schur));
        workspaces.giveBack(schur);
    }

    private void factor(int i, Block schur) {
        WarmUp.nudge(order(basesOf(i)), options.singlePrecision());
        complements[i] = FactoredSchur.of(schur, basesOf(i), options.singlePrecision(), workspaces, nested);
    }

    private static void scale(Block schur, GroupBasis[] bases) {
        int end = schur.column() + order(bases);
        double[] inverse = new double[end];
        int at = schur.column();
        for (GroupBasis basis : bases) {
            for (double scale : basis.scale()) {
                inverse[at++] = 1 / scale;
            }
        }
        for (int i = schur.row(); i < end; i++) {
            scaleRow(schur.rows()[i], inverse, i);
        }
    }

    private static void scaleRow(double[] row, double[] factors, int diagonal) {
        double own = factors[diagonal];
        for (int j = diagonal; j < factors.length; j++) {
            row[j] *= own * factors[j];
        }
    }

    private static void changeBasis(Block schur, GroupBasis[] bases, boolean adaptivePart) {
        int order = order(bases);
        int from = 0;
        for (GroupBasis basis : bases) {
            basis.reflections().transform(adaptivePart ? basis.fixed() : 0, schur, order, from, from + basis.size());
            from += basis.size();
        }
    }

    private Subdomain subdomain(int i) {
        int[] groups = decomposition.groupsOf(own[i]);
        int[] places = new int[groups.length];
        Arrays.setAll(places, j -> decomposition.group(groups[j]).placeOf(own[i]));
        Weights[] weights = new Weights[groups.length];
        switch (options.scaling()) {
            case MULTIPLICITY ->
                Arrays.setAll(
                        weights,
                        j -> new Weights.Multiplicity(
                                decomposition.group(groups[j]).members().length));
            case STIFFNESS -> setStiffnessWeights(own[i], weights);
            case DELUXE -> Arrays.setAll(weights, j -> deluxe[groups[j]][places[j]]);
        }
        return new Subdomain(own[i], groups, places, basesOf(i), weights, interiors[i], complements[i]);
    }

    private void setStiffnessWeights(int subdomain, Weights[] weights) {
        IntIndex nodes = new IntIndex();
        for (int node : decomposition.interfaceNodes(subdomain)) {
            nodes.add(node);
        }
        double[] diagonal = new double[nodes.size()];
        for (int cell : decomposition.cells(subdomain)) {
            int[] cellNodes = system.structure().cellNodes()[cell];
            double[] cellDiagonals = system.cellDiagonals(cell);
            for (int place = 0; place < cellNodes.length; place++) {
                int node = nodes.find(cellNodes[place]);
                if (node >= 0) {
                    diagonal[node] += cellDiagonals[place];
                }
            }
        }
        for (int j = 0; j < weights.length; j++) {
            int[] unknowns =
                    decomposition.group(decomposition.groupsOf(subdomain)[j]).unknowns();
            double[] shares = new double[unknowns.length];
            for (int u = 0; u < shares.length; u++) {
                shares[u] =
                        diagonal[nodes.find(system.structure().nodes().of(unknowns[u]))] / system.diagonal(unknowns[u]);
            }
            weights[j] = new Weights.Stiffness(shares);
        }
    }

    private GroupBasis[] basesOf(int i) {
        int[] groups = decomposition.groupsOf(own[i]);
        GroupBasis[] result = new GroupBasis[groups.length];
        Arrays.setAll(result, j -> bases[groups[j]]);
        return result;
    }

    private static int order(GroupBasis[] bases) {
        int order = 0;
        for (GroupBasis basis : bases) {
            order += basis.size();
        }
        return order;
    }

    /** Many subdomains go in their own order, in which neighbours are close. Of few the largest go first, so that no long task comes last. */
    private int[] turns() {
        Comparator<Integer> order =
                own.length <= FEW ? Comparator.comparingInt(i -> -order(basesOf(i))) : Comparator.naturalOrder();
        return IntStream.range(0, own.length)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
