"""Reads links from standard input. Prints igraph's count of maximal cliques and its median
milliseconds, on one line for counting them and on a second for listing them."""
import ctypes
import gc
import statistics
import sys
import time

import igraph

graph = igraph.Graph(edges=[tuple(map(int, line.split())) for line in sys.stdin])
core = ctypes.CDLL(igraph._igraph.__file__)


def count():
    """The C library can count without a list, which the Python interface does not offer."""
    found = ctypes.c_int64()
    if core.igraph_maximal_cliques_count(
        ctypes.c_void_p(graph._raw_pointer()), ctypes.byref(found), ctypes.c_int64(2), ctypes.c_int64(0)
    ):
        raise RuntimeError("igraph could not count")
    return range(found.value)


gc.disable()
for work in count, lambda: graph.maximal_cliques(min=2):
    times = []
    for _ in range(4):
        started = time.perf_counter()
        cliques = work()
        times.append(1000 * (time.perf_counter() - started))
        size = len(cliques)
        del cliques
    print(size, statistics.median(times[1:]))
