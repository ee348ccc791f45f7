package org.vemstokes.internal.remesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.vemstokes.mesh.Vector3;

/** Measures of a polygon, given by its vertices' numbers. */
final class Loop {
    private Loop() {}

    static int at(int[] loop, int place) {
        return loop[Math.floorMod(place, loop.length)];
    }

    static boolean has(int[] loop, int vertex) {
        for (int corner : loop) {
            if (corner == vertex) {
                return true;
            }
        }
        return false;
    }

    /** It is the same in any order. */
    static List<Integer> key(int... loop) {
        return Arrays.stream(loop).sorted().boxed().toList();
    }

    static Vector3 mean(int[] loop, IntFunction<Vector3> value) {
        Vector3 first = value.apply(loop[0]);
        Vector3 sum = Vector3.ZERO;
        for (int item : loop) {
            sum = sum.plus(value.apply(item).minus(first));
        }
        return first.plus(sum.times(1.0 / loop.length));
    }

    /** The area times the normal. */
    static Vector3 area(int[] loop, IntFunction<Vector3> point) {
        Vector3 first = point.apply(loop[0]);
        Vector3 sum = Vector3.ZERO;
        for (int i = 2; i < loop.length; i++) {
            sum = sum.plus(point.apply(loop[i - 1])
                    .minus(first)
                    .cross(point.apply(loop[i]).minus(first)));
        }
        return sum.times(0.5);
    }

    /** The signed volume between an apex and the fan about the corners' mean. */
    static double cone(int[] loop, IntFunction<Vector3> point, Vector3 apex) {
        return area(loop, point).dot(mean(loop, point).minus(apex)) / 3;
    }
}
