package org.vemstokes.internal.multigrid;

import java.util.Arrays;
import org.vemstokes.internal.dense.SymmetricOperator;

/** The rows of one cell's matrix that belong to a star. The storage serves one cell after another. */
final class StarPart {
    /** By row, its number in the star, or {@link FreeUnknowns#NONE}. */
    final int[] numbers;

    /** The rows that are the star's own, and their numbers there, which rise. */
    final int[] rows;

    final int[] own;
    private final int[] byRow;
    int order;
    int count;

    StarPart(int largestOrder) {
        this.numbers = new int[largestOrder];
        this.rows = new int[largestOrder];
        this.own = new int[largestOrder];
        this.byRow = new int[largestOrder];
    }

    /** Lets a form's inputs stand for the rows. */
    void toInputs(SymmetricOperator.InLanes operator, int inputs) {
        System.arraycopy(numbers, 0, byRow, 0, order);
        Arrays.fill(numbers, 0, inputs, FreeUnknowns.NONE);
        for (int row = 0; row < order; row++) {
            numbers[operator.input(row)] = byRow[row];
        }
        order = inputs;
    }

    /** Finds the star's own rows, once the numbers are set. */
    void select(Star star) {
        count = 0;
        for (int row = 0; row < order; row++) {
            int number = numbers[row];
            if (number != FreeUnknowns.NONE && number < star.order) {
                int place = count++;
                for (; place > 0 && own[place - 1] > number; place--) {
                    own[place] = own[place - 1];
                    rows[place] = rows[place - 1];
                }
                own[place] = number;
                rows[place] = row;
            }
        }
    }
}
