/**
 * What all commands agree on: exit statuses and the spelling of names. It uses only the exceptions of the root.
 */
package org.vemstokes.cli.conventions;
