/**
 * The commands and their flags; not API. It may use the public packages, its own subpackages, and of the internals
 * only files, threads and ranks.
 */
package org.vemstokes.cli;
