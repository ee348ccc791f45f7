/**
 * Segmented images: the choice of a block, its pores, and their mesh of cubes. Readers stream, so only the block is
 * held. It may use {@code scan} and {@code mesh}.
 */
package org.vemstokes.internal.io.image;
