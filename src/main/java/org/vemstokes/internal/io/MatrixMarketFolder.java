package org.vemstokes.internal.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.vemstokes.InvalidInputException;
import org.vemstokes.internal.collections.SparseRows;
import org.vemstokes.internal.parallel.Parallel;

/** Writes a system subdomain by subdomain in Matrix Market files, as docs/command-line.md describes. */
public final class MatrixMarketFolder {
    @FunctionalInterface
    private interface Text {
        void writeTo(Writer out) throws IOException;
    }

    private MatrixMarketFolder() {}

    /** Whether an export may write or remove a file of this name in its folder. */
    public static boolean isMember(String name) {
        return name.matches("(rhs|solution)\\.mtx|subdomain-\\d+\\.(mtx|map)");
    }

    /** Creates the folder, and fails if it cannot be written. */
    public static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InvalidInputException("cannot create the folder " + folder + ": " + e, e);
        }
        OutputFile.checkWritable(folder.resolve("rhs.mtx"));
    }

    public static void write(
            Path folder,
            int subdomains,
            IntFunction<SparseRows> matrices,
            double[] rightHandSide,
            double[] solution,
            Parallel parallel) {
        prepare(folder);
        parallel.forEach(subdomains, i -> {
            SparseRows matrix = matrices.apply(i);
            write(folder.resolve("subdomain-" + i + ".mtx"), out -> writeLowerTriangle(matrix, out));
            write(folder.resolve("subdomain-" + i + ".map"), out -> {
                for (int row = 0; row < matrix.fields().length; row++) {
                    out.write(matrix.globalRows()[row] + " " + matrix.fields()[row] + "\n");
                }
            });
        });
        write(folder.resolve("rhs.mtx"), out -> writeVector(rightHandSide, out));
        write(folder.resolve("solution.mtx"), out -> writeVector(solution, out));
        try {
            // A reader would add the subdomains of an earlier, finer export to the matrix.
            for (int i = subdomains; Files.deleteIfExists(folder.resolve("subdomain-" + i + ".mtx")); i++) {
                Files.deleteIfExists(folder.resolve("subdomain-" + i + ".map"));
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot remove the rest of an earlier export from " + folder + ": " + e, e);
        }
    }

    private static void writeLowerTriangle(SparseRows matrix, Writer out) throws IOException {
        int order = matrix.columns().length;
        int[] lengths = new int[order];
        for (int row = 0; row < order; row++) {
            int place = Arrays.binarySearch(matrix.columns()[row], row);
            lengths[row] = place < 0 ? -place - 1 : place + 1;
        }
        out.write("%%MatrixMarket matrix coordinate real symmetric\n" + order + " " + order + " "
                + Arrays.stream(lengths).asLongStream().sum() + "\n");
        for (int row = 0; row < order; row++) {
            for (int i = 0; i < lengths[row]; i++) {
                out.write((row + 1) + " " + (matrix.columns()[row][i] + 1) + " " + matrix.values()[row][i] + "\n");
            }
        }
    }

    private static void writeVector(double[] vector, Writer out) throws IOException {
        out.write("%%MatrixMarket matrix array real general\n" + vector.length + " 1\n");
        for (double value : vector) {
            out.write(value + "\n");
        }
    }

    private static void write(Path file, Text text) {
        OutputFile.write(file, stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.US_ASCII), 1 << 16);
            text.writeTo(out);
            out.flush();
        });
    }
}
