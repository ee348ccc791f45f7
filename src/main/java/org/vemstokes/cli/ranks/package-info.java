/**
 * Starting and watching the JVMs of one solve. It uses the public API and {@code internal.distributed}, and knows no
 * command.
 */
package org.vemstokes.cli.ranks;
