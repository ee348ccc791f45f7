/** What every iteration shares, whatever it solves: the rule for when to stop. It knows no mesh and no matrix. */
package org.vemstokes.internal.linear;
