/**
 * Error bars on results, and the refinement that meets them. It may use solves, fields and remeshing.
 */
package org.vemstokes.internal.goals;
