package org.vemstokes.bddc;

/**
 * A vertex, an edge or a face of the interface: a connected set of unknowns that the same subdomains share. Only the
 * library implements this interface, and it may gain methods.
 */
public interface InterfaceGroup {
    /** Returns the subdomains that share the group, in rising order. A face has two. */
    int[] subdomains();

    /** Returns its unknowns, as indices of the whole system. */
    int[] unknowns();

    /** Returns how many combinations of them are unknowns of the coarse problem. */
    int primalCount();
}
