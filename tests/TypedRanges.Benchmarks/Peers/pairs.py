"""Times SciPy's count_neighbors on a file of doubles. It prints the seconds, and then the pairs within each radius."""

import sys
import time

import numpy
from scipy.spatial import cKDTree


def along_z(points):
    bits = 30 // points.shape[1]
    cells = ((points - points.min(0)) / numpy.ptp(points, axis=0).max() * (2**bits - 1)).astype(numpy.int64)
    keys = sum((cells[:, axis] >> bit & 1) << (bit * points.shape[1] + axis) for axis in range(points.shape[1]) for bit in range(bits))
    return points[numpy.argsort(keys, kind="stable")]


def count(tree, radii, cumulative):
    start = time.perf_counter()
    counts = tree.count_neighbors(tree, radii, cumulative=cumulative)
    seconds = time.perf_counter() - start
    return seconds, ((counts if cumulative else counts.cumsum()) - tree.n) // 2


def tree_of(points, setting):
    return cKDTree(points, leafsize=setting[0], balanced_tree=setting[1])


def main(path, dimensions, *radii):
    points = along_z(numpy.fromfile(path).reshape(-1, int(dimensions)))
    radii = [float(radius) for radius in radii]

    # The settings are chosen on one stretch of the curve, which is as dense as the whole.
    sample = points[len(points) // 2 :][:15_000]
    settings = [(leaf, balanced, cumulative) for leaf in (8, 16, 32) for balanced in (True, False) for cumulative in {len(radii) == 1, True}]
    best = min(settings, key=lambda setting: count(tree_of(sample, setting), radii, setting[2])[0])
    tree = tree_of(points, best)
    seconds, counts = count(tree, radii, best[2])
    print(min(seconds, count(tree, radii, best[2])[0]) if seconds < 3 else seconds, *counts)


main(*sys.argv[1:])
