package org.vemstokes.internal.goals;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.assembly.Discretisation;
import org.vemstokes.internal.assembly.Iterate;
import org.vemstokes.internal.dense.Matrices;
import org.vemstokes.internal.fields.CoarseBodies;
import org.vemstokes.internal.fields.DiscreteFlow;
import org.vemstokes.internal.fields.Transfer;
import org.vemstokes.internal.parallel.MeshTooLargeException;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.Periods;
import org.vemstokes.internal.problem.Posed;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.remesh.Recutting;
import org.vemstokes.internal.remesh.Refinement;
import org.vemstokes.internal.solve.Ending;
import org.vemstokes.internal.solve.Preparation;
import org.vemstokes.internal.solve.Settings;
import org.vemstokes.internal.solve.TooLargeException;
import org.vemstokes.mesh.PolyMesh;

/** Solves, estimates and splits the cells that hold half of the error, until each goal's bar is small enough. */
public final class AdaptiveSolve {
    /** The round that met the goals or came nearest, and its mesh unless that is the first. */
    public record Result(Round round, Optional<Refinement.Level> level) {}

    private static final double MARKED = 0.5;
    private static final int MOST_ROUNDS = 40;

    /** So many rounds without a narrower bar end it, as where a viscosity's jump cuts through ever more cells. */
    private static final int MOST_IDLE = 6;

    private final Settings settings;
    private final List<Quantity> goals;
    private final double target;
    private final Parallel job;
    private final Map<Quantity, Convergence> convergence = new HashMap<>();

    /** The share of the first mesh's cells that split into tetrahedra or pyramids. */
    private final double cones;

    private AdaptiveSolve(Settings settings, PolyMesh first, Parallel job) {
        this.cones = IntStream.range(0, first.cellCount())
                        .filter(cell -> !isColumn(first, cell))
                        .count()
                / (double) first.cellCount();
        this.job = job;
        this.settings = settings.quiet();
        this.goals = settings.goals;
        this.target = settings.refineTo.orElseThrow();
    }

    /** A prism or a hexahedron has three faces at each corner. */
    private static boolean isColumn(PolyMesh mesh, int cell) {
        int faces = mesh.cellSize(cell);
        return (faces == 5 || faces == 6)
                && IntStream.range(0, faces)
                                .map(f -> mesh.faceSize(mesh.cellFace(cell, f)))
                                .sum()
                        == 6 * (faces - 2);
    }

    /** {@code finer} poses the problem on a level. */
    public static Result of(Settings settings, Posed first, Function<Refinement.Level, Posed> finer, Parallel job) {
        Arguments.check(
                settings.partition == null || settings.partitionsAnyMesh,
                "a given partition cannot follow a refined mesh; give a number of subdomains");
        for (Quantity goal : settings.goals) {
            refuse(goal, Estimator.obstacle(first.data(), goal));
        }
        return new AdaptiveSolve(settings, first.data().mesh(), job).run(first, finer);
    }

    private static void refuse(Quantity goal, Optional<String> obstacle) {
        obstacle.ifPresent(reason -> {
            throw new InvalidInputException("refinement needs an error bar for " + goal + ", and " + reason);
        });
    }

    private Result run(Posed first, Function<Refinement.Level, Posed> finer) {
        // Where a goal is on a body that its cells cannot show, even the first solve needs a better mesh.
        int[] bodies = goals.stream()
                .flatMap(goal -> CoarseBodies.of(first.data().mesh(), goal.faces(first.data())).stream())
                .flatMapToInt(body -> Arrays.stream(body.faces()))
                .toArray();
        Recutting recutting = first.data().mesh().source().isPresent()
                ? new Recutting(first.data().mesh())
                : null;
        Refinement refinement = bodies.length == 0 || recutting != null ? null : refinement(first);
        Optional<Refinement.Level> graded = refinement == null
                ? Optional.empty()
                : refinement.grade(
                        bodies,
                        (one, other) ->
                                first.medium().areAlike(one, other, first.data().viscosity()));
        Posed start = graded.map(finer).orElse(first);
        WallErrors walls = Round.walls(settings, start, first.data().mesh(), goals, job);
        refuse(goals.get(0), walls.obstacle());
        Result last = new Result(solve(1, start, walls, (cells, parallel) -> Optional.empty()), graded);
        Map<Quantity, Bar> scales = last.round.bars();
        Result best = last;
        for (int number = 2, idle = 0; !open(last.round).isEmpty(); number++) {
            if (number > MOST_ROUNDS || idle == MOST_IDLE) {
                return end(
                        best,
                        idle == MOST_IDLE ? "since the bar no longer narrows" : "after " + MOST_ROUNDS + " rounds");
            }
            try {
                BitSet marked = marked(last.round);
                Optional<Refinement.Level> level = recutting == null ? Optional.empty() : recutting.split(marked);
                if (level.isEmpty() && (recutting == null || number == 2)) {
                    recutting = null;
                    refinement = refinement == null ? refinement(first) : refinement;
                    level = refinement.split(marked);
                }
                if (level.isEmpty()) {
                    return end(best, "at cells that are too small or too far from convex to be split");
                }
                Refinement.Level next = level.get();
                last = new Result(
                        solve(number, finer.apply(next), WallErrors.NONE, from(last.round, next.parents())), level);
            } catch (TooLargeException | MeshTooLargeException e) {
                return end(best, "for lack of memory");
            } catch (OutOfMemoryError e) {
                if (settings.communicator.size() > 1) {
                    throw e;
                }
                return end(best, "for lack of memory");
            } catch (Unsolved | InvalidInputException e) {
                return end(best, "since the next mesh could not be solved (" + e.getMessage() + ")");
            }
            idle = width(last.round, scales) < width(best.round, scales) ? 0 : idle + 1;
            best = idle == 0 ? last : best;
        }
        return end(last, "");
    }

    private static Refinement refinement(Posed first) {
        return new Refinement(first.data().mesh(), Periods.of(first.data()));
    }

    /** The bars' sum, each in a unit that stays from round to round, since a value may tend to zero. */
    private static double width(Round round, Map<Quantity, Bar> scales) {
        return scales.entrySet().stream()
                .mapToDouble(scale -> Objects.requireNonNull(round.bars().get(scale.getKey()))
                                .ofCells()
                        / Math.max(
                                Double.MIN_NORMAL,
                                scale.getValue().size() + scale.getValue().whole()))
                .sum();
    }

    /** A start on the next level. */
    private static BiFunction<Discretisation, Parallel, Optional<Iterate>> from(Round last, int[] parents) {
        return (cells, parallel) -> Optional.of(Transfer.of(
                new DiscreteFlow(Results.whole(last.flow().part(), last.gathering(), parallel)),
                parents,
                cells,
                parallel));
    }

    private Round solve(
            int number, Posed posed, WallErrors walls, BiFunction<Discretisation, Parallel, Optional<Iterate>> start) {
        Round round = job.apart(parallel -> {
            Preparation prepared = Preparation.of(settings, posed.data(), parallel);
            Ending.Flow flow = Round.solve(
                    prepared, posed.data(), posed.warnings(), cells -> start.apply(cells, parallel), parallel);
            return Round.of(prepared, posed, flow, goals, walls, parallel);
        });
        if (number == 1) {
            HigherDegree.narrow(round.bars(), settings, posed, job);
        }
        round.bars()
                .replaceAll((goal, bar) -> convergence
                        .computeIfAbsent(goal, none -> new Convergence())
                        .add(bar, cones));
        settings.listener.refinement(
                number,
                posed.data().mesh().cellCount(),
                round.bars().values().stream()
                        .mapToDouble(bar -> bar.whole() == 0 ? 0 : bar.whole() / bar.size())
                        .max()
                        .orElseThrow());
        return round;
    }

    private boolean isMet(Bar bar) {
        return bar.whole() <= target * bar.size();
    }

    private boolean hasVanished(Round round, Quantity goal, Bar bar) {
        boolean atRest = round.flow().part().indicator().norm() == 0;
        return (atRest && bar.size() <= bar.ofCells())
                || Objects.requireNonNull(convergence.get(goal)).hasVanished(bar);
    }

    /** Where the walls take over three quarters of the target, the cells are only brought to it on their own. */
    private List<Bar> open(Round round) {
        return round.bars().entrySet().stream()
                .filter(entry -> !hasVanished(round, entry.getKey(), entry.getValue()))
                .map(Map.Entry::getValue)
                .filter(bar -> !isMet(bar)
                        && (bar.ofWalls() < 0.75 * target * bar.size() || bar.ofCells() > target * bar.size()))
                .toList();
    }

    private BitSet marked(Round round) {
        double[] shares = new double[round.flow().part().data().mesh().cellCount()];
        for (Bar bar : open(round)) {
            Matrices.addScaled(
                    1 / Math.max(Double.MIN_NORMAL, Arrays.stream(bar.byCell()).sum()), bar.byCell(), shares);
        }
        double[] sorted = Arrays.stream(shares).sorted().toArray();
        int least = sorted.length - 1;
        for (double left = MARKED * Arrays.stream(sorted).sum() - sorted[least]; left > 0 && least > 0; ) {
            left -= sorted[--least];
        }
        BitSet marked = new BitSet();
        // Cells that symmetry makes equal go together.
        double bound = (1 - 1e-4) * sorted[least];
        IntStream.range(0, shares.length).filter(cell -> shares[cell] >= bound).forEach(marked::set);
        return marked;
    }

    private Result end(Result best, String stopped) {
        best.round.bars().forEach((goal, bar) -> {
            if (!isMet(bar)) {
                String reason = hasVanished(best.round, goal, bar)
                        ? "it is zero within its bar"
                        : stopped.isEmpty() ? ofWalls(bar) : "refinement stopped " + stopped;
                best.round
                        .warnings()
                        .add(String.format(
                                Locale.ROOT,
                                "The goal %s is %.6g +- %.2g, which misses the share of %s that was asked for: %s.",
                                goal,
                                bar.size(),
                                bar.whole(),
                                target,
                                reason));
            }
        });
        return best;
    }

    private static String ofWalls(Bar bar) {
        return String.format(
                Locale.ROOT,
                "the walls' shape accounts for %.2g, and no splitting of cells lowers that. Use smooth walls or, also for surfaces between regions, a mesh of second order; or more facets",
                bar.ofWalls());
    }
}
