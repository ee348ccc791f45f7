"""Writes bifurcation.stl: a vessel of 4 mm that forks into two of 3.2 and 2.4 mm, as an open surface in millimetres.

python3 datasets/bifurcation.py [POINTS_AROUND [RINGS [FILE]]]
"""

import struct
import sys
from math import cos, pi, radians, sin, tan

AROUND = int(sys.argv[1]) if len(sys.argv) > 1 else 64
RINGS = int(sys.argv[2]) if len(sys.argv) > 2 else 1
RADIUS, TAPER = 2.0, 7.0
# Direction in degrees, length and final radius, counter-clockwise.
BRANCHES = [(-45, 18, 1.2), (35, 18, 1.6), (180, 14, RADIUS)]


def point(branch, step, stage):
    """Stage 0 is the mitre where a branch meets its neighbours, 1 the end of its taper, and 2 its open end."""
    direction, length, radius = BRANCHES[branch]
    across, up = cos(2 * pi * step / AROUND), sin(2 * pi * step / AROUND)
    side = 1 if across > 0 else -1
    between = side * (BRANCHES[(branch + side) % 3][0] - direction) % 360
    mitre = RADIUS * abs(across) / tan(radians(between / 2))
    along = mitre + (TAPER - mitre) * stage if stage < 1 else TAPER + (length - TAPER) * (stage - 1)
    width = RADIUS + (radius - RADIUS) * min(stage, 1)
    c, s = cos(radians(direction)), sin(radians(direction))
    return along * c - width * across * s, along * s + width * across * c, width * up


triangles = []
for branch in range(3):
    for ring in range(2 * RINGS):
        for step in range(AROUND):
            a, b, c, d = (point(branch, (step + i) % AROUND, (ring + j) / RINGS) for i, j in ((0, 0), (1, 0), (1, 1), (0, 1)))
            triangles += [a + b + c, a + c + d]
with open(sys.argv[3] if len(sys.argv) > 3 else "datasets/bifurcation.stl", "wb") as out:
    out.write(b"bifurcation".ljust(80) + struct.pack("<I", len(triangles)))
    for corners in triangles:
        out.write(struct.pack("<12fH", 0, 0, 0, *corners, 0))
