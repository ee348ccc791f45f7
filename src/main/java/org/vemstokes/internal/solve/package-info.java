/**
 * The way from a problem to a flow: the settings, the choice of a strategy, its plan, and the figures of a solve. Only here do the
 * side that knows polyhedra and the engines meet.
 */
package org.vemstokes.internal.solve;
