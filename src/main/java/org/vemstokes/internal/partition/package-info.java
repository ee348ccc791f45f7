/**
 * Cutting a mesh into subdomains. It knows cells and their neighbours, and no unknowns.
 */
package org.vemstokes.internal.partition;
