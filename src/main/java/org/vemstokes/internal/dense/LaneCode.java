package org.vemstokes.internal.dense;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vemstokes.internal.collections.IntList;

/** Writes the product with a {@link QuadraticForm}'s matrix as sums alone, in few enough slots for a batch to stay in the first cache. */
final class LaneCode {
    private final IntList terms = new IntList();
    private final int firstVariable;
    private final int one;
    private int slots;

    /** Slots below the first variable hold parameters, inputs and constants, among them a 1. */
    LaneCode(int[] forward, int firstVariable, int slots, int one) {
        this.firstVariable = firstVariable;
        this.slots = slots;
        this.one = one;
        terms.addAll(forward);
    }

    /** Appends the transposed terms, each force as one sum. The forces on the inputs take the inputs' slots. */
    void transpose(int[] backward, int[] measures, int[] duals, int firstInput, int inputs) {
        IntList[] uses = new IntList[slots];
        Arrays.setAll(uses, slot -> new IntList());
        for (int i = 0; i < measures.length; i++) {
            uses[measures[i]].add(Term.of(Term.OPEN, one, duals[i]));
        }
        int[] forces = new int[slots];
        for (int term : backward) {
            int target = Term.target(term);
            if (forces[target] == 0) {
                IntList parts = uses[target];
                boolean copy = parts.size() == 1 && Term.coefficient(parts.get(0)) == one;
                forces[target] = copy ? Term.variable(parts.get(0)) : sum(parts, slots++);
            }
            uses[Term.variable(term)].add(Term.of(Term.OPEN, Term.coefficient(term), forces[target]));
        }
        for (int input = firstInput; input < firstInput + inputs; input++) {
            sum(uses[input], input);
        }
    }

    private int sum(IntList parts, int target) {
        for (int i = 0; i < parts.size(); i++) {
            int part = parts.get(i);
            terms.add(Term.of(i + 1 < parts.size() ? Term.OPEN : target, Term.coefficient(part), Term.variable(part)));
        }
        return target;
    }

    /** The code, in which a variable takes the slot of one that is needed no more. */
    int[] compact() {
        int[] code = terms.toArray();
        int[] lastUse = new int[slots];
        for (int i = 0; i < code.length; i++) {
            lastUse[Term.variable(code[i])] = i;
        }
        int[] places = IntStream.range(0, slots).toArray();
        BitSet taken = new BitSet();
        for (int i = 0; i < code.length; i++) {
            int variable = Term.variable(code[i]);
            int target = Term.target(code[i]);
            if (lastUse[variable] == i) {
                taken.clear(places[variable]);
            }
            if (target >= firstVariable) {
                places[target] = taken.nextClearBit(firstVariable);
                taken.set(places[target]);
            }
            code[i] = Term.of(places[target], Term.coefficient(code[i]), places[variable]);
        }
        return code;
    }
}
