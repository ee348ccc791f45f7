package org.vemstokes.mesh;

import java.util.List;
import java.util.Optional;

/** A source in another unit of length. */
record ScaledSource(MeshSource original, double factor) implements MeshSource {
    @Override
    public double gap(Vector3 point, Vector3 normal, double reach) {
        return factor * original.gap(point.times(1 / factor), normal, reach / factor);
    }

    @Override
    public Optional<PolyMesh> finer(List<Vector3> places) {
        return original.finer(
                        places.stream().map(place -> place.times(1 / factor)).toList())
                .map(mesh -> mesh.scaled(factor));
    }
}
