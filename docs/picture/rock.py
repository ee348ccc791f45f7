"""Draws docs/rock.png. It needs NumPy, Matplotlib, meshio and tifffile. From the project's root:

./vemstokes solve --mesh datasets/rock.tif --pressure xmin=1 --pressure xmax=0 --no-slip solid \
    --slip ymin --slip ymax --slip zmin --slip zmax --output target/rock.vtu
python3 docs/picture/rock.py target/rock.vtu
"""

import sys

import matplotlib.pyplot as plt
import meshio
import numpy as np
import tifffile

solid = tifffile.imread("datasets/rock.tif").T > 0
flow = meshio.read(sys.argv[1])
pressure = np.zeros(solid.shape)
pressure[tuple(flow.points[flow.cells[0].data].mean(axis=1).astype(int).T)] = flow.cell_data["pressure"][0]

figure = plt.figure(figsize=(9, 4.2), dpi=100)
views = [("The grains", solid, "#c9b79c"), ("Pressure in the pores", ~solid, plt.cm.magma(0.15 + 0.8 * pressure))]
for place, (title, filled, colours) in enumerate(views, 1):
    axes = figure.add_subplot(1, 2, place, projection="3d")
    axes.voxels(filled, facecolors=colours, edgecolors="#00000020", linewidth=0.3)
    axes.set_box_aspect((1, 1, 1), zoom=1.08)
    axes.set_title(title, color="#333333")
    axes.axis("off")
figure.subplots_adjust(0, 0, 1, 0.92, 0)
figure.savefig("docs/rock.png")
