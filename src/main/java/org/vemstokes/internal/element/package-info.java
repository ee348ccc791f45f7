/**
 * The virtual element on one face or cell: polynomials, quadrature, projections and matrices. It uses the mesh and the
 * dense kernels, and knows no boundary condition and no subdomain.
 */
package org.vemstokes.internal.element;
