"""The permeability of rock.tif along x, by finite differences on a staggered grid. It needs NumPy, SciPy and tifffile.

It shares nothing with the library, whose tests quote its result. Each voxel is divided ever more finely, and the limit is
extrapolated with the order that the last three grids show.
"""

from pathlib import Path

import numpy as np
import scipy.sparse as sparse
import tifffile
from scipy.sparse.linalg import minres


def permeability(pores):
    """In cells squared: a pressure drop along x between ends without tangential flow, slip on the other sides."""
    cell = np.where(pores, np.cumsum(pores).reshape(pores.shape) - 1, -1)
    blocks, gradients, loads = [], [], []
    for axis in range(3):
        pad = [(1, 1) if a == axis else (0, 0) for a in range(3)]
        wet = np.pad(pores, pad, "edge" if axis == 0 else "constant")
        sides = np.pad(cell, pad, constant_values=-1)
        behind, ahead = (np.delete(wet, end, axis) for end in (-1, 0))
        free, buried = behind & ahead, ~behind & ~ahead
        number = np.cumsum(free).reshape(free.shape) - 1
        share = np.ones(free.shape)
        if axis == 0:
            share[[0, -1]] = 0.5
        count = free.sum()
        stiffness = sparse.csr_matrix((count, count))
        for along in range(3):
            one, other = ([np.delete(a, end, along) for a in (free, buried, number, share)] for end in (-1, 0))
            weight = one[3] if along > 0 else np.ones(one[3].shape)
            for here, there in ((one, other), (other, one)):
                # Beside a face inside the solid, the wall is half a cell away.
                own = weight * np.where(there[1] & (along != axis), 2, 1)
                both = here[0] & there[0]
                rows = np.r_[here[2][here[0]], here[2][both]]
                columns = np.r_[here[2][here[0]], there[2][both]]
                stiffness += sparse.csr_matrix((np.r_[own[here[0]], -weight[both]], (rows, columns)), (count, count))
        if axis > 0:
            ends = np.zeros(free.shape)
            ends[[0, -1]] = 2
            stiffness += sparse.diags(ends[free])
        gradient = sparse.csr_matrix((count, pores.sum()))
        for end, sign in ((-1, -1.0), (0, 1.0)):
            side = np.delete(sides, end, axis)
            chosen = free & (side >= 0)
            gradient += sparse.csr_matrix((np.full(chosen.sum(), sign), (number[chosen], side[chosen])), gradient.shape)
        inlet = np.zeros(free.shape)
        inlet[0] = axis == 0
        blocks.append(stiffness)
        gradients.append(gradient)
        loads.append(inlet[free])
    gradient = sparse.vstack(gradients)
    system = sparse.bmat([[sparse.block_diag(blocks), gradient], [gradient.T, None]], "csr")
    load = np.concatenate(loads + [np.zeros(pores.sum())])
    scale = sparse.diags(np.r_[np.full(gradient.shape[0], 1 / 6), np.ones(pores.sum())])
    flow, failed = minres(system, load, None, 0, 1e-9, 100_000, scale)
    assert not failed
    return load @ flow / pores.shape[0]


image = tifffile.imread(Path(__file__).with_name("rock.tif")).T == 0
values = [permeability(np.kron(image, np.ones((n, n, n), bool))) / n**2 for n in (2, 4, 8)]
first, second = np.diff(values)
print("voxels squared:", values, "limit", values[2] + second * second / (first - second))
