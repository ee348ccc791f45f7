"""Draws docs/microchannel.png. It needs NumPy, Matplotlib and meshio. From the project's root:

./vemstokes solve --mesh datasets/microchannel.msh --viscosity 1e-3 --flow-rate inlet=1e-9/60 --pressure outlet=0 \
    --no-slip wall --surface-output target/wall.vtu
python3 docs/picture/microchannel.py target/wall.vtu
"""

import sys

import matplotlib.pyplot as plt
import meshio
import numpy as np
from matplotlib.collections import PolyCollection

surface = meshio.read(sys.argv[1])
corners = surface.points[surface.cells[0].data]
floor = corners[..., 2].max(axis=1) < 1e-9
shear = np.linalg.norm(surface.cell_data["wallShearStress"][0], axis=1)
views = [("Pressure on the floor (Pa)", surface.cell_data["pressure"][0]), ("Wall shear stress on the floor (Pa)", shear)]

figure, panels = plt.subplots(1, 2, figsize=(10, 2.9), dpi=100, constrained_layout=True)
for axes, (title, values) in zip(panels, views):
    faces = PolyCollection(corners[floor][..., :2], array=values[floor], cmap="magma", edgecolors="#00000020", linewidths=0.3)
    axes.add_collection(faces)
    for name, y in (("in", -100e-6), ("out", 100e-6)):
        axes.text(-8e-6, y, name, ha="right", va="center", color="#333333")
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_title(title, color="#333333")
    axes.axis("off")
    figure.colorbar(faces, ax=axes, shrink=0.8).outline.set_visible(False)
figure.savefig("docs/microchannel.png")
