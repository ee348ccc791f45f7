/**
 * The divergence-free virtual elements, one cell at a time, as MTJ matrices.
 *
 * <p>Make a {@link org.vemstokes.vem.VirtualElementSpace} on a mesh, and ask it for a cell's {@link
 * org.vemstokes.vem.VirtualElement}. That lists its unknowns and gives its projectors, its stiffness and its divergence.
 * To try a stabilisation of your own, write a {@link org.vemstokes.vem.Stabilisation} from those matrices and pass it to
 * {@code StokesSolver.withStabilisation}.
 *
 * <pre>{@code
 * VirtualElement element = VirtualElementSpace.of(Meshes.cvt(20), 2).element(0);
 * Matrix stiffness = element.stiffness(Stabilisation.TRACE);
 * }</pre>
 *
 * <p>This package uses meshes, and knows nothing of boundary conditions or subdomains.
 */
package org.vemstokes.vem;
