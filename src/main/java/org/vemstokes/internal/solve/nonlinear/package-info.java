/**
 * Newton's method and time steps, which repeat linear solves. It may use the assembly and the borders, and knows no strategy.
 */
package org.vemstokes.internal.solve.nonlinear;
