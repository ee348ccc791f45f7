"""Draws docs/mixer.png. It needs NumPy, Matplotlib and VTK. Run the guide's solve of datasets/mixer.msh with --paths, and then:

python3 docs/picture/mixer.py paths.vtp
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
import vtk
from matplotlib.collections import LineCollection
from vtk.util.numpy_support import vtk_to_numpy

reader = vtk.vtkXMLPolyDataReader()
reader.SetFileName(sys.argv[1])
reader.Update()
paths = reader.GetOutput()
sources = vtk_to_numpy(paths.GetCellData().GetArray("source"))
shown = np.random.default_rng(1).permutation(len(sources))[:400]
lines = [1e6 * vtk_to_numpy(paths.GetCell(int(i)).GetPoints().GetData())[:, :2] for i in shown]
figure, axes = plt.subplots(figsize=(7, 3.6))
axes.add_collection(LineCollection(lines, colors=[("#1f77b4", "#e4572e")[int(sources[i])] for i in shown], linewidths=0.4))
axes.set(xlim=(0, 600), ylim=(-150, 150), aspect="equal", xlabel="x, µm", ylabel="y, µm")
figure.savefig("docs/mixer.png", dpi=100, bbox_inches="tight")
