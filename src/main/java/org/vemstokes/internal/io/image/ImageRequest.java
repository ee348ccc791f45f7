package org.vemstokes.internal.io.image;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.vemstokes.InvalidInputException;
import org.vemstokes.mesh.Vector3;

/**
 * What to make of an image.
 *
 * @param voxel the spacing, in place of the file's
 * @param crop the block to read, or null for all
 * @param raw how a file without a header is laid out
 * @param scale the factor on all lengths
 * @param heapBytes what the pores and their mesh must fit in
 * @param meshShare the heap that the mesh will take, over that of one cell for each pore
 */
public record ImageRequest(
        Path file,
        Phases phases,
        @Nullable Vector3 voxel,
        @Nullable VoxelBlock crop,
        @Nullable RawImage raw,
        double scale,
        long heapBytes,
        double meshShare) {
    /** The same for one of the files of a folder. */
    public ImageRequest of(Path slice) {
        return new ImageRequest(slice, phases, voxel, crop, raw, scale, heapBytes, meshShare);
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(file + ": " + cause);
    }

    /** Says why reading failed. */
    public InvalidInputException error(IOException e) {
        String cause;
        if (e instanceof EOFException) {
            cause = "the image is truncated: its data ends before its last voxel";
        } else if (e instanceof AccessDeniedException) {
            cause = "no permission to read " + e.getMessage();
        } else {
            cause = "the image is damaged or cannot be read: " + e.getMessage();
        }
        return new InvalidInputException(file + ": " + cause, e);
    }
}
