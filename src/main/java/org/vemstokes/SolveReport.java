package org.vemstokes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a solve did, and how well. */
public sealed interface SolveReport permits Report {
    /**
     * Returns the solver that ran: {@code "direct"}, {@code "multigrid"}, {@code "bddc"} or {@code "block-schur"}. Later releases may have more. For a
     * vector that was given to {@link LinearSystem#solution}, it is {@code "given"}.
     */
    String solver();

    /** Returns the number of cells. */
    int cells();

    /** Returns the unknowns of the full scheme, velocity and pressure, those on the boundary included. */
    long unknowns();

    /** Returns the number of subdomains; 1 for the solvers that have none. */
    int subdomains();

    /** Returns the levels of BDDC, or of multigrid's velocity; 1 for the solvers that have none. */
    int levels();

    /** Returns {@link Faces#SERENDIPITY} if any face had fewer unknowns than in the full scheme. */
    Faces faces();

    /** Returns the coarse space, if there was more than one subdomain. */
    Optional<CoarseSpace> coarseSpace();

    /** Returns the scaling, if there was more than one subdomain. */
    Optional<Scaling> scaling();

    /** Returns the threshold, if the coarse space was adaptive. */
    OptionalDouble threshold();

    /** Returns the velocity unknowns of the coarse problem. */
    int primal();

    /** Returns the number of iterations; 0 for a direct solve. For a nonlinear problem it is the sum over its linear ones. */
    int iterations();

    /** Returns the number of Newton steps for a rheology or for steady inertia; 0 for a linear problem. */
    int nonlinearIterations();

    /** Returns whether the tolerance was reached. It is false only in a {@link NotConvergedException}. */
    boolean converged();

    /** Returns the Lanczos estimate of the preconditioned condition number: 1 for a direct solve, NaN without one. */
    double condition();

    /** Returns the estimate of the smallest eigenvalue, which theory puts at 1 or just above, or NaN. */
    double lambdaMin();

    /**
     * Returns the true relative residual of the reduced system, each equation over the root of its diagonal. If the solve
     * did not converge, it is relative to the load less what the pressure balances, as the tolerance is.
     */
    double residual();

    /** Returns the largest net flux out of a cell over the largest product of a face's area and its velocity. */
    double divergence();

    /**
     * Returns the share of the flow's energy that the cells' polynomials miss, which is small on a mesh that resolves the
     * flow. A large one comes with a warning. It is NaN where there is no flow to judge.
     */
    double errorIndicator();

    /**
     * Returns an estimate of the share by which the length of the time steps has put the run off so far, in its velocity or its pressure. Above 0.02
     * it comes with a warning. It is NaN for a steady flow, and before the third step.
     */
    double timeError();

    /** Returns {@code "vector"} or {@code "portable"}: the dense kernels in use. */
    String kernel();

    /** Returns the parallelism of the pool. */
    int threads();

    /** Returns the heap, in bytes, that the solve was estimated to need. */
    long estimatedBytes();

    /** Returns the seconds spent on numbering, element matrices, loads and boundary values. */
    double assemblySeconds();

    /** Returns the seconds spent on partitioning and factoring. A {@link PreparedSolver} spends them once. */
    double setupSeconds();

    /** Returns the seconds spent on iterating and on recovering the flow. */
    double solveSeconds();

    /** Returns what was corrected, or is doubtful. */
    List<String> warnings();
}
