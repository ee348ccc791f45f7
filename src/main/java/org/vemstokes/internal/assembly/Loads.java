package org.vemstokes.internal.assembly;

import org.vemstokes.internal.saddle.SaddleVector;

/**
 * What loads a system.
 *
 * @param inner by own cell, what is on its rotation and divergence moments; empty if nothing is
 * @param uneven the scaled norm of what a force adds beyond a uniform weight
 */
public record Loads(SaddleVector rightHandSide, double[] inner, double uneven) {}
