package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.InvalidInputException;

/** Formulas as a program writes them. */
class LongFormulasTest {
    private static final int TERMS = 40_000;

    @ParameterizedTest
    @CsvSource({
        "x, +x, 40001",
        "x, -y, -79999",
        "y, *x, 2",
        "y, /x, 2",
        "y, x, 2",
        "0, ||x, 1",
        "x, &&y, 1",
        "0, <=x, 1",
        "abs y, x, 2"
    })
    void anyNumberOfTermsIsEvaluated(String first, String term, double value) {
        assertThat(Formulas.scalar(first + term.repeat(TERMS)).at(1, 2, 3)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"(, )", "-, ''", "x^, ''", "sin(, )", "'sin ', ''", "'max(1,', )"})
    void deepNestingIsRefusedBriefly(String opening, String closing) {
        assertThatThrownBy(() -> Formulas.scalar(opening.repeat(TERMS) + "x" + closing.repeat(TERMS)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("nested")
                .message()
                .hasSizeLessThan(400);
    }

    /** Were the middle of a chain evaluated for each of its two comparisons, this would take 2^100 steps. */
    @Test
    void nestedChainsOfComparisonsAreEvaluatedOnce() {
        assertThat(Formulas.scalar("0<(".repeat(100) + "x" + ")<2".repeat(100)).at(1, 2, 3))
                .isEqualTo(1);
    }
}
