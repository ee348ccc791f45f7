package org.vemstokes.internal.multigrid;

import org.vemstokes.internal.saddle.NullModes;

/** What multigrid needs to know of a discretisation beyond its matrices. Every node has three components. */
public interface Hints {
    /** The first nodes are the vertices. */
    int vertexCount();

    /** The most vertices that a node depends on. */
    int largestSupport();

    /** Writes the vertices of a node's edge or face, or the node itself, and returns how many they are. They may repeat. */
    int support(int node, int[] vertices);

    /** Writes what a function that is linear along edges gives to a node, as weights for its {@link #support}. */
    void weights(int node, double[] weights);

    /** Writes the three unit vectors that a node's unknowns count along. */
    void directions(int node, double[] directions);

    /** The distance across a flux's face, from one cell's centroid to the other's, or to the boundary. */
    double distance(int fluxUnknown);

    /** About a cell's viscosity over its volume: the pressure that a unit source in it takes, where there is room around. */
    double pressurePerSource(int cell);

    /** How far drag and a time step's mass outweigh viscosity in a cell's matrix, from 0 to 1. */
    double resistedShare(int cell);

    boolean isTetrahedron(int cell);

    NullModes rigidMotions();
}
