"""Reads links from standard input. Prints igraph's count of maximal cliques and its median
milliseconds, on one line for counting them and on a second for listing them."""
import ctypes
import ctypes.util
import gc
import statistics
import sys
import time

import igraph

edges = [tuple(map(int, line.split())) for line in sys.stdin]
graph = igraph.Graph(edges=edges)

# Only the C library can count without a list. Its structs are opaque here, and given ample room.
core = ctypes.CDLL(ctypes.util.find_library("igraph") or sys.exit("igraph's C library is missing"))
integer = ctypes.c_int64
ends = (integer * (2 * len(edges)))(*(end for edge in edges for end in edge))
view = ctypes.create_string_buffer(1024)
core_graph = ctypes.create_string_buffer(1024)
core.igraph_vector_int_view(view, ends, integer(len(ends)))
if core.igraph_create(core_graph, view, integer(0), False):
    sys.exit("igraph could not build the graph")


def count():
    found = integer()
    if core.igraph_maximal_cliques_count(core_graph, ctypes.byref(found), integer(2), integer(0)):
        sys.exit("igraph could not count")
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
