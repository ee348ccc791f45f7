/**
 * The paper's tests, with their tables and plots. It solves through the public API, and knows no command.
 */
package org.vemstokes.cli.experiments;
