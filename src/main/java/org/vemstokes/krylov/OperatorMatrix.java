package org.vemstokes.krylov;

import java.util.Iterator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import org.vemstokes.internal.dense.Lapack;

/** An operator in the guise of an MTJ matrix. */
final class OperatorMatrix extends AbstractMatrix {
    private final Operator operator;

    OperatorMatrix(Operator operator) {
        super(operator.size(), operator.size());
        this.operator = operator;
        Lapack.load();
    }

    @Override
    public Vector multAdd(double alpha, Vector x, Vector y) {
        checkMultAdd(x, y);
        return y.add(alpha, operator.apply(x));
    }

    @Override
    public double get(int row, int column) {
        check(row, column);
        return column(column).get(row);
    }

    @Override
    public Iterator<MatrixEntry> iterator() {
        return IntStream.range(0, numColumns)
                .boxed()
                .flatMap(j -> {
                    Vector column = column(j);
                    return IntStream.range(0, numRows).<MatrixEntry>mapToObj(i -> new Entry(i, j, column.get(i)));
                })
                .iterator();
    }

    private Vector column(int j) {
        Vector unit = new DenseVector(numColumns);
        unit.set(j, 1);
        return operator.apply(unit);
    }

    private record Entry(int row, int column, double get) implements MatrixEntry {
        @Override
        public void set(double value) {
            throw new UnsupportedOperationException("an operator cannot be changed");
        }
    }
}
