package org.vemstokes.internal.bddc;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vemstokes.CoarseSpace;
import org.vemstokes.Scaling;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.Triangle;
import org.vemstokes.internal.dense.WarmUp;
import org.vemstokes.internal.dense.Workspaces;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.saddle.Condensation;
import org.vemstokes.internal.saddle.SaddleSystem;

/** Builds a {@link Bddc}, in phases that alternate between tasks on subdomains and tasks on groups. */
final class BddcSetup {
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
    private final SchurComplement[] complements;
    private final double[][][] minors;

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
        this.neighbours = new Neighbours(decomposition, system.communicator());
        this.own = decomposition.subdomainsOfRank(system.communicator().rank());
        this.nested = own.length < 4 * parallel.threads() ? parallel : Parallel.serial();
        this.bases = new GroupBasis[decomposition.groupCount()];
        this.interiors = new Condensation[own.length];
        this.complements = new SchurComplement[own.length];
        this.minors = neighbours.emptySlots();
    }

    Bddc build() {
        PrimalConstraints constraints = new PrimalConstraints(system, decomposition, options.coarseSpace());
        decide(g -> constraints.basis(decomposition.group(g)));
        if (options.coarseSpace() == CoarseSpace.ADAPTIVE && decomposition.groupCount() > 0) {
            factorAdaptively();
        } else {
            largestFirst(i -> eliminateInterior(i, schur -> factor(i, schur)));
        }
        Weights[][] weights = deluxeWeights();
        Subdomain[] subdomains = parallel.fill(new Subdomain[own.length], i -> subdomain(i, weights));
        CoarseProblem coarse = new CoarseProblem(
                decomposition, neighbours, bases, subdomains, options, system.communicator(), workspaces, parallel);
        return new Bddc(system, decomposition, neighbours, bases, subdomains, coarse, options.singlePrecision());
    }

    /** One rank decides each basis and tells the others, whose rounding might have led to another. */
    private void decide(IntFunction<GroupBasis> rule) {
        double[][][] slots = neighbours.emptySlots();
        forGroups(g -> {
            if (neighbours.leads(g)) {
                bases[g] = rule.apply(g);
                if (system.communicator().size() > 1) {
                    slots[g][0] = bases[g].encode();
                }
            }
        });
        neighbours.share(slots);
        for (int g : neighbours.groups()) {
            if (!neighbours.leads(g)) {
                bases[g] = GroupBasis.decode(slots[g][0]);
            }
        }
    }

    private void eliminateInterior(int i, Consumer<Block> use) {
        interiors[i] = new Condensation(system, decomposition.cells(own[i]), decomposition.interfaceNodes(own[i]));
        interiors[i].factor(workspaces, nested, schur -> {
            scale(schur, basesOf(i));
            changeBasis(schur, basesOf(i), false);
            use.accept(schur);
        });
    }

    private void factorAdaptively() {
        double[][][] terms = neighbours.emptySlots();
        Triangle[] waiting = new Triangle[own.length];
        largestFirst(i -> eliminateInterior(i, schur -> {
            double[][] ofGroups = AdaptiveConstraints.terms(schur, basesOf(i), workspaces, nested);
            post(i, terms, (j, from) -> ofGroups[j]);
            waiting[i] = new Triangle().set(schur, order(basesOf(i)));
        }));
        neighbours.share(terms);
        decide(g -> {
            GroupBasis enriched = AdaptiveConstraints.enrich(bases[g], terms[g], options.threshold());
            terms[g] = new double[0][];
            return enriched;
        });
        largestFirst(i -> {
            double[][] schur = workspaces.borrow(waiting[i].order());
            waiting[i].copyTo(schur);
            waiting[i] = new Triangle();
            changeBasis(Block.of(schur), basesOf(i), true);
            factor(i, Block.of(schur));
            workspaces.giveBack(schur);
        });
    }

    private void factor(int i, Block schur) {
        WarmUp.nudge(order(basesOf(i)), options.singlePrecision());
        if (options.scaling() == Scaling.DELUXE) {
            GroupBasis[] groups = basesOf(i);
            post(
                    i,
                    minors,
                    (j, from) -> SymmetricMatrix.ofUpper(schur.shifted(from, from), groups[j].free())
                            .entries());
        }
        complements[i] = SchurComplement.of(schur, basesOf(i), options.singlePrecision(), workspaces, nested);
    }

    @FunctionalInterface
    private interface Minor {
        double[] of(int group, int from);
    }

    /** Posts something of each group's coordinates that are not fixed. */
    private void post(int i, double[][][] slots, Minor minor) {
        int[] groups = decomposition.groupsOf(own[i]);
        int[] starts = GroupBasis.starts(basesOf(i));
        nested.forEach(groups.length, j -> {
            GroupBasis basis = bases[groups[j]];
            if (basis.free() > 0) {
                slots[groups[j]][decomposition.group(groups[j]).placeOf(own[i])] =
                        minor.of(j, starts[j] + basis.fixed());
            }
        });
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

    private Weights[][] deluxeWeights() {
        Weights[][] weights = new Weights[bases.length][];
        if (options.scaling() == Scaling.DELUXE) {
            neighbours.share(minors);
            forGroups(g -> {
                int[] members = decomposition.group(g).members();
                double[][] factor = Weights.Deluxe.factorOfSum(minors[g], bases[g].free());
                weights[g] = new Weights[members.length];
                for (int place = 0; place < members.length; place++) {
                    if (decomposition.rankOf(members[place])
                            == system.communicator().rank()) {
                        weights[g][place] = Weights.Deluxe.of(factor, minors[g][place], options.singlePrecision());
                    }
                }
                minors[g] = new double[0][];
            });
        }
        return weights;
    }

    private Subdomain subdomain(int i, Weights[][] deluxe) {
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

    /** In this order the first workspaces fit all later subdomains, and no long task comes last. */
    private void largestFirst(IntConsumer body) {
        int[] orders = new int[own.length];
        Arrays.setAll(orders, i -> order(basesOf(i)));
        int[] turns = IntStream.range(0, own.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -orders[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        parallel.forEach(turns.length, turn -> body.accept(turns[turn]));
    }

    private void forGroups(IntConsumer body) {
        int[] groups = neighbours.groups();
        parallel.forEach(groups.length, i -> body.accept(groups[i]));
    }
}
