package org.vemstokes.internal.solve;

/** One multifrontal factorisation of the whole system. */
public final class DirectStrategy implements Strategy {
    @Override
    public SolverPlan plan(Task task) {
        return SubdomainPlan.of(
                task,
                new BddcDefaults(task.settings(), task.data()),
                new int[task.data().mesh().cellCount()],
                SubdomainShape.COMPACT,
                "the BDDC solver");
    }
}
