package org.vemstokes.internal.solve;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.vemstokes.Faces;
import org.vemstokes.ProgressListener;
import org.vemstokes.internal.arguments.Arguments;
import org.vemstokes.internal.bddc.BddcChoices;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.element.Scheme;
import org.vemstokes.internal.element.Stabiliser;
import org.vemstokes.internal.parallel.Parallel;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.internal.problem.Quantity;
import org.vemstokes.internal.remesh.Pieces;
import org.vemstokes.mesh.Partition;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.vem.Stabilisation;
import org.vemstokes.vem.VirtualElement;
import org.vemstokes.vem.VirtualElementSpace;

/** The choices behind a solver, which changes only fresh copies. Null stands for "automatic". */
public final class Settings implements Cloneable {
    public int degree = 2;
    public Stabilisation stabilisation = Stabilisation.TRACE;
    public @Nullable Faces faces;
    public Strategy strategy = new AutomaticStrategy();
    public BddcChoices bddc = BddcChoices.NONE;
    public @Nullable Function<PolyMesh, Partition> partition;
    public Function<FlowData, Pieces> cutter = Scheme::cut;
    public @Nullable ForkJoinPool pool;
    public ProgressListener listener = new ProgressListener() {};
    public Communicator communicator = Communicator.ALONE;
    public boolean gathers = true;
    public boolean partitionsAnyMesh;

    /** Whether no wall moves, and no force is asked for. */
    public boolean resting;

    public List<Quantity> goals = List.of();

    /** The share of each goal's value that refinement brings its bar to. */
    public OptionalDouble refineTo = OptionalDouble.empty();

    private double tolerance = 1e-8;
    private @Nullable Integer maxIterations;

    public double tolerance() {
        return tolerance;
    }

    public void setTolerance(double chosen) {
        Arguments.check(chosen > 0 && chosen < 1, "the tolerance must lie between 0 and 1, not " + chosen);
        tolerance = chosen;
    }

    public void setMaxIterations(int chosen) {
        Arguments.check(chosen >= 1, "the iteration limit must be at least 1, not " + chosen);
        maxIterations = chosen;
    }

    boolean limitsIterations() {
        return maxIterations != null;
    }

    public Settings copy() {
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** These settings for a solve on the way to a result, whose warnings nobody hears. */
    public Settings quiet() {
        Settings quiet = copy();
        quiet.listener = new QuietListener(listener);
        return quiet;
    }

    /** These settings with the solver and its options left to the defaults. */
    public Settings automatic() {
        Settings free = copy();
        free.strategy = new AutomaticStrategy();
        free.bddc = BddcChoices.NONE;
        free.partition = null;
        free.maxIterations = null;
        return free;
    }

    public Settings withoutGoals() {
        Settings plain = copy();
        plain.goals = List.of();
        plain.refineTo = OptionalDouble.empty();
        return plain;
    }

    public Scheme scheme() {
        return new Scheme(degree, this::stabiliser, Optional.ofNullable(faces), cutter, resting);
    }

    private Stabiliser stabiliser(PolyMesh mesh) {
        if (stabilisation.equals(Stabilisation.TRACE)) {
            return new Stabiliser.Trace();
        }
        if (stabilisation.equals(Stabilisation.D_RECIPE)) {
            return new Stabiliser.Diagonal();
        }
        VirtualElementSpace space = VirtualElementSpace.of(mesh, degree);
        return new Stabiliser.Given(cell -> {
            VirtualElement element = space.element(cell);
            return Stabiliser.Given.checked(
                    stabilisation.matrix(element), element.unknowns().size(), cell);
        });
    }

    public int iterationLimit() {
        return maxIterations != null ? maxIterations : strategy.iterationLimit();
    }

    /** Tells the listener of each warning, and keeps it in a list. */
    Consumer<String> warningsTo(List<String> warnings) {
        return warning -> {
            warnings.add(warning);
            listener.warning(warning);
        };
    }

    /** The loops of one new job. A solution may be asked for results after its pool was shut down. */
    public Parallel parallel() {
        return Parallel.on(pool == null || pool.isShutdown() ? OwnPool.POOL : pool);
    }

    /** The common pool would leave one core idle. This one's threads are daemons, and end when unused. */
    private static final class OwnPool {
        static final ForkJoinPool POOL = new ForkJoinPool();
    }
}
