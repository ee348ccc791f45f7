/** A velocity with no divergence at any point, and the particles that it carries. It uses a whole flow's fields. */
package org.vemstokes.internal.paths;
