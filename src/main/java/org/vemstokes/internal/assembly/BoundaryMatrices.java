package org.vemstokes.internal.assembly;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vemstokes.internal.collections.IntIndex;
import org.vemstokes.internal.dense.Block;
import org.vemstokes.internal.dense.SymmetricMatrix;
import org.vemstokes.internal.dense.SymmetricOperator;
import org.vemstokes.internal.problem.Condition;
import org.vemstokes.internal.problem.FlowData;
import org.vemstokes.mesh.PolyMesh;
import org.vemstokes.mesh.Vector3;

/**
 * What the boundary does to an element's matrix. Walls add their friction, and in a cell that spans a period the rows
 * of a node and its image become one. Neither touches the moments that the element has eliminated.
 *
 * @param data the problem on the pieces
 * @param sliding the velocity that the friction under a rheology is linearised at, or null for rest
 */
record BoundaryMatrices(Discretisation discretisation, FlowData data, double @Nullable [] sliding) {
    /** The cell's matrix in the system, over its factor. For most cells that is the element's own. */
    SymmetricOperator of(int cell, SymmetricOperator own, double factor) {
        PolyMesh mesh = data.mesh();
        int order = discretisation.structure().cellOrder(cell);
        boolean plain = order == own.order();
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            plain &= !hasFriction(mesh.cellFace(cell, f));
        }
        if (plain) {
            return own;
        }
        SymmetricMatrix element = own.stored();
        IntIndex rows = new IntIndex();
        int[] places = Arrays.stream(discretisation.elementUnknowns(cell))
                .map(rows::add)
                .toArray();
        double[][] matrix = new double[order][order];
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                matrix[places[i]][places[j]] += element.get(i, j);
            }
        }
        for (int f = 0; f < mesh.cellSize(cell); f++) {
            int face = mesh.cellFace(cell, f);
            if (hasFriction(face)) {
                add(friction(face), factor, rows, matrix);
            }
        }
        return SymmetricMatrix.ofUpper(Block.of(matrix), order);
    }

    private boolean hasFriction(int face) {
        return data.conditionOfFace()[face] >= 0 && data.condition(face) instanceof Condition.PartialSlip;
    }

    private WallFriction friction(int face) {
        double[] velocity = sliding;
        return new WallFriction(
                discretisation.space,
                face,
                data,
                node -> velocity == null ? Vector3.ZERO : discretisation.constraints.vectorAt(velocity, node));
    }

    /** Adds what makes the residual of a linearised friction the true one. */
    void addLoads(BoundaryValues boundary, double[] loads) {
        for (int face : sliding == null ? new int[0] : boundary.ownFaces()) {
            if (hasFriction(face)) {
                WallFriction friction = friction(face);
                for (int j = 0; j < friction.nodes().length; j++) {
                    discretisation.constraints.addAt(loads, friction.nodes()[j], friction.excess(j));
                }
            }
        }
    }

    private void add(WallFriction friction, double factor, IntIndex rows, double[][] matrix) {
        int[] nodes = friction.nodes();
        int[] places = new int[3 * nodes.length];
        Vector3[] directions = new Vector3[places.length];
        Arrays.setAll(places, i -> rows.find(3 * discretisation.space.periodic.original(nodes[i / 3]) + i % 3));
        Arrays.setAll(directions, i -> discretisation.frame(nodes[i / 3]).direction(i % 3));
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places.length; j++) {
                matrix[places[i]][places[j]] += friction.entry(i / 3, directions[i], j / 3, directions[j]) / factor;
            }
        }
    }
}
