/** The communicator on MPJ Express. It uses {@code internal.distributed}, and knows no solver. */
package org.vemstokes.internal.mpj;
