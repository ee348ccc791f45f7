package org.vemstokes.internal.solve;

import java.util.Arrays;
import org.vemstokes.mesh.Partition;

/** Conjugate gradients with BDDC, on the user's subdomains or on those that are fastest and fit. */
public final class BddcStrategy implements Strategy {
    @Override
    public SubdomainPlan plan(Task task) {
        Settings settings = task.settings();
        BddcDefaults defaults = new BddcDefaults(settings, task.data());
        if (settings.partition != null) {
            Partition given = settings.partition.apply(task.data().mesh());
            SubdomainShape shape = SubdomainShape.of(task.data().mesh(), given);
            return SubdomainPlan.of(task, defaults, labels(given), shape, "more subdomains (or let them be chosen)");
        }
        BddcDefaults.Subdomains chosen = defaults.subdomains(1, task.placement());
        SubdomainPlan plan = SubdomainPlan.of(task, defaults, labels(chosen.partition()), chosen.shape());
        // Smaller subdomains have smaller Schur complements, until the coarse problem eats the gain. That is never
        // half.
        for (double factor = 0.5;
                chosen.size() > 1 && Footprint.exceeds(plan, Footprint.TIGHT) && !Footprint.exceeds(plan, 2);
                factor /= 2) {
            chosen = defaults.subdomains(factor, task.placement());
            SubdomainPlan finer = SubdomainPlan.of(task, defaults, labels(chosen.partition()), chosen.shape());
            if (settings.communicator.any(
                    finer.bytes(Footprint.NOMINAL_THREADS) > plan.bytes(Footprint.NOMINAL_THREADS))) {
                break;
            }
            plan = finer;
        }
        return plan;
    }

    public static int[] labels(Partition partition) {
        int[] labels = new int[partition.cellCount()];
        Arrays.setAll(labels, partition::subdomainOf);
        return labels;
    }
}
