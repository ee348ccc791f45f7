/** The reader of TIFF stacks, which decodes them a row at a time. It may use {@code image} and {@code scan}. */
package org.vemstokes.internal.io.tiff;
