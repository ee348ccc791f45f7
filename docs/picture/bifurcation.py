"""Draws docs/bifurcation.png. It needs NumPy, Matplotlib and VTK. Run the guide's solve of datasets/bifurcation.stl, and then:

python3 docs/picture/bifurcation.py wall.vtu
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
import vtk
from matplotlib.collections import PolyCollection
from vtk.util.numpy_support import vtk_to_numpy

reader = vtk.vtkXMLUnstructuredGridReader()
reader.SetFileName(sys.argv[1])
reader.Update()
surface = reader.GetOutput()
faces = [vtk_to_numpy(surface.GetCell(i).GetPoints().GetData()).copy() for i in range(surface.GetNumberOfCells())]
seen = [i for i in np.argsort([face[:, 2].mean() for face in faces]) if faces[i][:, 2].mean() > 0]
data = surface.GetCellData()
shear = np.linalg.norm(vtk_to_numpy(data.GetArray("wallShearStress")), axis=1)
views = [("Pressure (Pa)", vtk_to_numpy(data.GetArray("pressure"))), ("Wall shear stress (Pa)", shear)]

figure, panels = plt.subplots(1, 2, figsize=(10, 3.8), dpi=100, constrained_layout=True)
for axes, (title, values) in zip(panels, views):
    wall = PolyCollection([faces[i][:, :2] for i in seen], array=values[seen], cmap="magma", edgecolors="face", linewidths=0.2)
    wall.set_clim(0, np.quantile(values[seen], 0.99))
    axes.add_collection(wall)
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_title(title, color="#333333")
    axes.axis("off")
    figure.colorbar(wall, ax=axes, shrink=0.8).outline.set_visible(False)
figure.savefig("docs/bifurcation.png")
