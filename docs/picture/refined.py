"""Draws docs/refined.png. It needs NumPy, Matplotlib and VTK. From the project's root:

./vemstokes solve --mesh datasets/contraction.msh --pressure inlet=1 --pressure outlet=0 --slip symmetry --no-slip wall \
    --goal flux:outlet --refine-to 0.01 --surface-output target/refined.vtu
python3 docs/picture/refined.py target/refined.vtu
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
pressure = vtk_to_numpy(surface.GetCellData().GetArray("pressure"))
faces = [vtk_to_numpy(surface.GetCell(face).GetPoints().GetData()).copy() for face in range(len(pressure))]
floor = [face for face, corners in enumerate(faces) if np.abs(corners[:, 2]).max() < 1e-9]

figure, axes = plt.subplots(figsize=(9, 4.2), dpi=100, layout="constrained")
cells = PolyCollection([faces[face][:, :2] for face in floor], array=pressure[floor], cmap="viridis", edgecolors="white", linewidths=0.4)
axes.add_collection(cells)
axes.set(xlim=(0, 8), ylim=(0, 4), aspect="equal")
axes.axis("off")
figure.colorbar(cells, label="Pressure", shrink=0.8)
figure.savefig("docs/refined.png")
