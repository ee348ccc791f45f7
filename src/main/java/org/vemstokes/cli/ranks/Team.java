package org.vemstokes.cli.ranks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.StokesSolver;
import org.vemstokes.internal.distributed.Communicator;
import org.vemstokes.internal.distributed.Transport;
import org.vemstokes.mesh.PolyMesh;

/** The ranks of one solve, as one of them sees them. A solve in one JVM is a team of one. */
public final class Team {
    private static final long WRITING_SECONDS = 5;

    private final Traffic traffic;
    private final UnaryOperator<StokesSolver> distribution;
    private final ReentrantLock writing = new ReentrantLock();

    private Team(Traffic traffic, UnaryOperator<StokesSolver> distribution) {
        this.traffic = traffic;
        this.distribution = distribution;
    }

    public static Team alone() {
        return new Team(new Traffic(Communicator.ALONE), solver -> solver);
    }

    static Team of(Transport<StokesSolver> transport, Communicator communicator) {
        Traffic traffic = new Traffic(communicator);
        return new Team(traffic, solver -> transport.distribute(solver, traffic));
    }

    /** Whether this rank prints and writes. */
    public boolean leads() {
        return traffic.rank() == 0;
    }

    public Traffic traffic() {
        return traffic;
    }

    public StokesSolver distribute(StokesSolver solver) {
        return distribution.apply(solver);
    }

    /** Ranks with different flags or different copies of a mesh could converge to a blend of two problems. */
    public void requireSameInput(String flags, PolyMesh mesh) {
        if (traffic.size() == 1) {
            return;
        }
        double[][] all = traffic.gather(new double[] {flags.hashCode(), checksum(mesh)});
        for (int rank = 1; rank < all.length; rank++) {
            if (all[rank][0] != all[0][0] || all[rank][1] != all[0][1]) {
                throw new InvalidInputException("rank " + rank + " was given "
                        + (all[rank][0] != all[0][0] ? "other flags" : "another mesh") + " than rank 0");
            }
        }
    }

    /** Rank 0's path, if it has one. The others get it in full, since they may have started in another folder. */
    public @Nullable Path leadersPath(@Nullable Path own) {
        Optional<String> told = traffic.first(Optional.ofNullable(leads() ? own : null)
                .map(path -> path.toAbsolutePath().toString()));
        return leads() ? own : told.map(Path::of).orElse(null);
    }

    public void write(Runnable files) {
        writing.lock();
        try {
            files.run();
        } finally {
            writing.unlock();
        }
    }

    /** Before the JVM exits: lets files that are under way become whole, and lets no others begin. */
    @SuppressWarnings("LockNotBeforeTry")
    void stopWriting() throws InterruptedException {
        boolean unused = writing.tryLock(WRITING_SECONDS, TimeUnit.SECONDS);
    }

    private static int checksum(PolyMesh mesh) {
        int sum = mesh.faceCount();
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            sum = 31 * sum + mesh.cellCentroid(cell).hashCode();
        }
        for (String group : mesh.boundaryGroups()) {
            sum = 31 * sum + group.hashCode() + Arrays.hashCode(mesh.boundaryFaces(group));
        }
        for (String array : mesh.cellArrays()) {
            sum = 31 * sum + Arrays.hashCode(mesh.cellArray(array));
        }
        return sum;
    }
}
