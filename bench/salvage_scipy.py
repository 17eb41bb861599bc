"""The most pairs on a grid map, by SciPy's fastest route: Dinic's maximum flow. Prints the count."""

import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import maximum_flow

with open(sys.argv[1], "rb") as file:
    good = np.array([np.frombuffer(row, np.uint8) for row in file.read().split()]) == ord("#")

number = np.arange(good.size).reshape(good.shape)
is_a = (np.indices(good.shape).sum(axis=0) % 2 == 0).ravel()
across, down = good[:, :-1] & good[:, 1:], good[:-1] & good[1:]
first = np.concatenate([number[:, :-1][across], number[:-1][down]])
second = np.concatenate([number[:, 1:][across], number[1:][down]])
a_dies, b_dies = np.flatnonzero(good.ravel() & is_a), np.flatnonzero(good.ravel() & ~is_a)
source, sink = good.size, good.size + 1
tails = np.concatenate([np.where(is_a[first], first, second), np.full(a_dies.size, source), b_dies])
heads = np.concatenate([np.where(is_a[first], second, first), a_dies, np.full(b_dies.size, sink)])
network = csr_matrix((np.ones(tails.size, np.int32), (tails, heads)), shape=(sink + 1, sink + 1))
print(maximum_flow(network, source, sink, method="dinic").flow_value)
