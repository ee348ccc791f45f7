package org.vemstokes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vemstokes.InvalidInputException;

class FormulasTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2x;                        4
            2xy z;                     60
            3(x+1)(y-1);               18
            2pi/π;                     2
            1/2x;                      1
            -x^2;                      -4
            x^-1;                      0.5
            x^y^2;                     512
            x--y;                      5
            z%y*2;                     4
            [x+{y}]*.5e1;              25
            2exp(0);                   2
            2*e^0 - 1E-1;              1.9
            3 sqrt 8x;                 12
            exp2(y);                   8
            log2(8)+log10(100)+log(e); 6
            pow(x,y)+max(1,min(x,y));  10
            sinh(asinh(-x));           -2
            cosh(acosh(y));            3
            tanh(atanh(1/x));          0.5
            asinh(1e-200)*1e200;       1
            acosh(1e200)-log(2e200);   0
            exp(-1/(x-2));             0
            atan(y/(x-2))/pi;          0.5
            x<y;                       1
            x>=y;                      0
            1+x==y;                    1
            x!=2 || y<=3 && z>5;       0
            x==2 || y<3 && z>5;        1
            1<z<3;                     0
            1<x<3;                     1
            1+99*(z>4);                100
            """)
    void meansWhatAPersonMeansAtTwoThreeFive(String text, double value) {
        assertThat(Formulas.scalar(text).at(2, 3, 5)).isCloseTo(value, within(1e-13));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sqrt 4 + 5;   parentheses
            sin x cos y;  parentheses
            (x;           parentheses
            (x];          parentheses
            x2;           write a power with ^
            log3(x);      "log3" is unknown
            eta;          "eta" is unknown
            2t;           "t" is unknown
            1 e-3;        exponent
            1e -3;        exponent
            1 000;        no spaces
            1.2.3;        decimal point
            (1,5);        decimal point
            min(1);       two values
            x=1;          write ==
            x<1 & y<1;    write &&
            x*;           missing
            '';           missing
            """)
    void refusesWhatIsAmbiguousOrWrong(String text, String cause) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(() -> Formulas.scalar(text))
                .withMessageContaining(cause);
    }

    @Test
    void timeIsAVariableWhereTheCallerAllowsIt() {
        assertThat(Formulas.scalar("2xt+tan(0t)", Formulas.SPACE_AND_TIME).at(2, 3, 5, 7))
                .isEqualTo(28);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"in=x<=1;in;x<=1", "p=0=y==1;p=0;y==1", "a=b=x!=1&&y>=2;a=b;x!=1&&y>=2", "<in>=x>=1;<in>;x>=1"})
    void aNameAndAFormulaMayBothHoldEqualsSigns(String text, String name, String value) {
        assertThat(Assignment.of("--pressure", text, List.of("<in>", "p"))).isEqualTo(new Assignment(name, value));
    }
}
