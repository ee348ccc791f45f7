/**
 * What is to be solved: conditions, terms, media, samples of pores and the named flows. It may use the mesh and its
 * geometry, and knows no unknowns.
 */
package org.vemstokes.internal.problem;
