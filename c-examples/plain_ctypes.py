"""Calls the shared library through ctypes alone: python3 plain_ctypes.py libmulticurve.so"""

import sys
from ctypes import CDLL, POINTER, Structure, byref, c_char_p, c_size_t, c_uint32, c_uint64, c_void_p


class Curves(Structure):
    _fields_ = (("steps", POINTER(c_uint32)), ("offsets", POINTER(c_size_t)), ("count", c_size_t))


lib = CDLL(sys.argv[1])
lib.mcv_workspace_error.restype = c_char_p
workspace, torus, crossings = c_void_p(), c_void_p(), c_uint64()


def check(status: int) -> None:
    if status != 0:
        sys.exit(lib.mcv_workspace_error(workspace).decode())


check(lib.mcv_workspace_new(byref(workspace)))
check(lib.mcv_surface_from_polygon(workspace, b"abAB", byref(torus)))

# The curves aabbb and a. Side a is half-edge 0, and side b is half-edge 2.
curves = Curves((c_uint32 * 6)(0, 0, 2, 2, 2, 0), (c_size_t * 3)(0, 5, 6), 2)
check(lib.mcv_intersection_number(workspace, torus, byref(curves), byref(crossings)))
print(crossings.value, "crossings")

lib.mcv_surface_free(torus)
lib.mcv_workspace_free(workspace)
