/** Triangulated surfaces: welding, the checks for leaks and crossings, caps on open ends, and rays. It uses only vectors and box trees. */
package org.vemstokes.internal.surface;
