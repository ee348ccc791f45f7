"""Writes rock.tif: overlapping balls of value 255 in pores of value 0. It needs NumPy and tifffile."""

import numpy as np
import tifffile

SIDE, GRAINS, RADIUS = 14, 30, 3.2

voxels = np.indices(3 * [SIDE]).T + 0.5
centres = np.random.RandomState(4).uniform(-1, SIDE + 1, (GRAINS, 3))
solid = (np.linalg.norm(voxels[..., None, :] - centres, axis=-1) < RADIUS).any(axis=-1)
tifffile.imwrite("rock.tif", np.uint8(255 * solid), photometric="minisblack", metadata=None)
