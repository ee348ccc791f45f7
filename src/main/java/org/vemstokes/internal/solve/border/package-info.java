/**
 * The few unknowns that flow rates and free motions add to a system. It may use the assembly and any engine's interface.
 */
package org.vemstokes.internal.solve.border;
