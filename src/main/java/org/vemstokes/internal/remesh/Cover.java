package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How the cells, faces or vertices of a solver's mesh, the parts, stand for those of the user's, the sources. A source may have
 * several parts, as a cut cell does, and several sources may have one, as the voxels of a block do.
 */
public sealed interface Cover {
    int NONE = -1;

    /** The source that a part takes its data from, or {@link #NONE}. */
    int source(int part);

    /** The parts that stand for a source, rising. */
    int[] parts(int source);

    /** The first of them, or {@link #NONE}. */
    int firstPart(int source);

    /** The same for some parts only, which are numbered anew in their order. */
    Cover among(int count, IntUnaryOperator oldNumber, IntUnaryOperator newNumber);

    /** Each source is its own only part, and any further parts have no source. */
    static Cover same(int sources) {
        return new Same(sources);
    }

    /** From each part's source. */
    static Cover split(int[] sourceOfPart) {
        return Table.of(
                sourceOfPart,
                IntStream.range(0, sourceOfPart.length)
                        .filter(part -> sourceOfPart[part] != NONE)
                        .mapToLong(part -> Table.pair(sourceOfPart[part], part)));
    }

    /** From each source's part, or {@link #NONE}. A part takes its data from its first source. */
    static Cover joined(int[] partOfSource, int parts) {
        int[] sources = new int[parts];
        Arrays.fill(sources, NONE);
        for (int source = partOfSource.length - 1; source >= 0; source--) {
            if (partOfSource[source] != NONE) {
                sources[partOfSource[source]] = source;
            }
        }
        return Table.of(
                sources,
                IntStream.range(0, partOfSource.length)
                        .filter(source -> partOfSource[source] != NONE)
                        .mapToLong(source -> Table.pair(source, partOfSource[source])));
    }

    record Same(int sources) implements Cover {
        @Override
        public int source(int part) {
            return part < sources ? part : NONE;
        }

        @Override
        public int[] parts(int source) {
            return new int[] {source};
        }

        @Override
        public int firstPart(int source) {
            return source;
        }

        @Override
        public Cover among(int count, IntUnaryOperator oldNumber, IntUnaryOperator newNumber) {
            return split(
                    IntStream.range(0, count).map(oldNumber).map(this::source).toArray());
        }
    }

    /** The pairs join each source to each of its parts, and are sorted. */
    record Table(int[] sources, long[] pairs) implements Cover {
        private static Table of(int[] sources, LongStream pairs) {
            return new Table(sources, pairs.sorted().toArray());
        }

        private static long pair(int source, int part) {
            return (long) source << Integer.SIZE | part;
        }

        private int start(int source) {
            int found = Arrays.binarySearch(pairs, pair(source, 0));
            return found < 0 ? ~found : found;
        }

        @Override
        public int source(int part) {
            return sources[part];
        }

        @Override
        public int[] parts(int source) {
            return Arrays.stream(pairs, start(source), start(source + 1))
                    .mapToInt(pair -> (int) pair)
                    .toArray();
        }

        @Override
        public int firstPart(int source) {
            int at = start(source);
            return at < pairs.length && pairs[at] >> Integer.SIZE == source ? (int) pairs[at] : NONE;
        }

        @Override
        public Cover among(int count, IntUnaryOperator oldNumber, IntUnaryOperator newNumber) {
            return of(
                    IntStream.range(0, count).map(oldNumber).map(this::source).toArray(),
                    Arrays.stream(pairs)
                            .filter(pair -> newNumber.applyAsInt((int) pair) != NONE)
                            .map(pair -> pair((int) (pair >> Integer.SIZE), newNumber.applyAsInt((int) pair))));
        }
    }
}
