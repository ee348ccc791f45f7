package org.vemstokes.cli.experiments;

/** Where solves are run. */
@FunctionalInterface
interface Bench {
    /** Makes one attempt, at exactly the trial's subdomain count. Running out of heap is an outcome or an error. */
    Outcome solve(Trial trial);
}
