package org.vemstokes.cli;

/** A compiled formula. It holds no state, so any number of threads may evaluate it. */
@FunctionalInterface
interface Formula {
    double at(double x, double y, double z, double t);
}
