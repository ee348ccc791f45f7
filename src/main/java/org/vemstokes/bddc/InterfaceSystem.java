package org.vemstokes.bddc;

import java.util.List;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.krylov.Operator;

/**
 * What is left of a system {@code K x = b} once the subdomains' interiors are eliminated, with its BDDC preconditioner.
 *
 * <p>An interface vector holds the {@linkplain #unknowns shared unknowns}, and then one constant pressure for each
 * {@linkplain #closedSubdomains closed subdomain}. Nothing here keeps state or changes an argument, so several threads
 * may use it at once. Only the library implements this interface, and it may gain methods.
 */
public interface InterfaceSystem {
    /** Returns the length of an interface vector. */
    int size();

    /** Returns the index in the whole system of each shared unknown, group after group. */
    int[] unknowns();

    /** Returns the subdomains that have pressures and no open boundary. A positive definite system has none. */
    int[] closedSubdomains();

    /** Returns the vertices, edges and faces of the interface. */
    List<InterfaceGroup> groups();

    /** Returns the unknowns of the coarse problem, without its pressures. */
    int primalCount();

    /** Returns the symmetric operator {@code [S B0^T; B0 0]}: the Schur complement, and each closed subdomain's net flux. */
    Operator operator();

    /** Returns the symmetric BDDC preconditioner. Its result has exactly the net fluxes that its argument asks. */
    Operator preconditioner();

    /** Returns the interface's right-hand side for that of the whole system. */
    Vector condense(Vector rightHandSide);

    /**
     * Returns a first iterate that satisfies the net-flux equations of a {@linkplain #condense condensed} right-hand
     * side. From there on the preconditioned operator is positive definite, so conjugate gradients apply.
     */
    Vector benignStart(Vector condensed);

    /** Returns the vector of the whole system that has these interface values and solves the interiors' equations. */
    Vector extend(Vector interfaceValues, Vector rightHandSide);
}
