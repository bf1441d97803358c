"""multicurve.h in ctypes. A test compares every declaration here with the header."""

import os
import sys
from ctypes import CDLL, CFUNCTYPE, Structure, c_bool, c_char, c_char_p, c_void_p
from ctypes import POINTER as P
from ctypes import c_int32 as i32
from ctypes import c_int64 as i64
from ctypes import c_size_t as size
from ctypes import c_uint32 as u32
from ctypes import c_uint64 as u64
from pathlib import Path
from typing import Any

NONE = 4294967295
DIRECTED, UNDIRECTED = 0, 1
PUNCTURES_NONE, PUNCTURES_ALL, PUNCTURES_AT = 0, 1, 2
MAX_MATRIX_CURVES = 1 << 14


def _load() -> CDLL:
    names = {"win32": "multicurve.dll", "darwin": "libmulticurve.dylib"}
    carried = Path(__file__).with_name(names.get(sys.platform, "libmulticurve.so"))
    try:
        return CDLL(os.environ.get("MULTICURVE_LIBRARY") or str(carried))
    except OSError as error:
        advice = "install the package with pip, or set MULTICURVE_LIBRARY to the library's path"
        raise ImportError(f"{error}; {advice}") from error


lib = _load()


class Handle(c_void_p):
    """A pointer that frees its object. C writes straight into it, so no interrupt can leak one."""

    def __init_subclass__(cls) -> None:
        cls._free = getattr(lib, f"{cls.__name__}_free")

    def __del__(self) -> None:
        self._free(self)

    _free: Any


class mcv_workspace(Handle): ...


class mcv_surface(Handle): ...


class mcv_drawing(Handle): ...


class mcv_curve_list(Handle): ...


class mcv_array(Handle): ...


class mcv_text(Handle): ...


class mcv_crossing_iterator(Handle): ...


class mcv_curves(Structure):
    _fields_ = (("steps", P(u32)), ("offsets", P(size)), ("count", size))


class mcv_component(Structure):
    _fields_ = tuple((name, u32) for name in ("genus", "holes", "vertices", "edges", "faces"))


class mcv_mesh_options(Structure):
    _fields_ = (("size", size), ("first_number", u32), ("vertex_count", u32))


class mcv_notice(Structure):
    _fields_ = (("places", P(u32)), ("place_count", size), ("kind", i32), ("message", c_char * 236))


class mcv_crossing(Structure):
    _fields_ = (
        ("ranks", u64 * 2),
        ("curves", size * 2),
        ("steps", size * 2),
        ("vertex", u32),
        ("sign", i32),
    )


class mcv_edge_point(Structure):
    _fields_ = (("edge", u32), ("lane", u32), ("lanes", u32))


class mcv_classification(Structure):
    _fields_ = (
        ("exponent", u64),
        ("crossings", u64),
        *((name, c_bool) for name in ("contractible", "simple", "peripheral", "separating")),
    )


mcv_cancel_callback = CFUNCTYPE(c_bool, c_void_p)

_CALL = (i32, mcv_workspace)
_QUERY = (*_CALL, mcv_surface)
_ARRAY = (P(u32), size)
_CURVES = P(mcv_curves)

# The result, then the arguments.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "mcv_version": (c_char_p,),
    "mcv_workspace_new": (i32, P(mcv_workspace)),
    "mcv_workspace_error": (c_char_p, mcv_workspace),
    "mcv_workspace_set_memory_limit": (*_CALL, size),
    "mcv_workspace_set_cancel": (*_CALL, mcv_cancel_callback, c_void_p),
    "mcv_curve_list_curves": (mcv_curves, mcv_curve_list),
    "mcv_array_data": (P(u32), mcv_array),
    "mcv_array_length": (size, mcv_array),
    "mcv_text_data": (c_char_p, mcv_text),
    "mcv_surface_from_half_edges": (*_CALL, *_ARRAY, *_ARRAY, P(mcv_surface)),
    "mcv_surface_from_polygon": (*_CALL, c_char_p, P(mcv_surface)),
    "mcv_surface_from_rotation": (*_CALL, c_char_p, P(mcv_surface)),
    "mcv_surface_standard": (*_CALL, u32, u32, P(mcv_surface)),
    "mcv_surface_from_faces": (*_CALL, P(u32), P(size), size, P(mcv_mesh_options), P(mcv_surface)),
    "mcv_surface_dual": (*_QUERY, i32, *_ARRAY, P(mcv_surface)),
    "mcv_surface_components": (size, mcv_surface, P(mcv_component), size),
    "mcv_surface_notices": (size, mcv_surface, P(mcv_notice), size),
    "mcv_surface_half_edge_count": (size, mcv_surface),
    "mcv_surface_next": (P(u32), mcv_surface),
    "mcv_surface_hole_count": (size, mcv_surface),
    "mcv_surface_holes": (P(u32), mcv_surface),
    "mcv_surface_origin": (u32, mcv_surface, u32),
    "mcv_surface_left_face": (u32, mcv_surface, u32),
    "mcv_surface_homology_rank": (size, mcv_surface),
    "mcv_curves_from_words": (*_QUERY, P(c_char_p), size, P(mcv_curve_list)),
    "mcv_spell": (*_QUERY, *_ARRAY, P(mcv_text)),
    "mcv_curves_from_vertices": (*_QUERY, _CURVES, P(mcv_curve_list)),
    "mcv_curves_from_waypoints": (*_QUERY, _CURVES, *_ARRAY, P(mcv_curve_list)),
    "mcv_curves_from_faces": (*_QUERY, _CURVES, P(mcv_curve_list)),
    "mcv_curves_from_edges": (*_QUERY, _CURVES, P(mcv_curve_list)),
    "mcv_vertex_loops": (*_QUERY, _CURVES, P(mcv_curve_list)),
    "mcv_intersection_number": (*_QUERY, _CURVES, P(u64)),
    "mcv_intersection_number_between": (*_QUERY, _CURVES, _CURVES, P(u64)),
    "mcv_algebraic_intersection_number": (*_QUERY, _CURVES, _CURVES, P(i64)),
    "mcv_intersection_matrix": (*_QUERY, _CURVES, P(u64)),
    "mcv_minimal_position": (*_QUERY, _CURVES, P(mcv_drawing)),
    "mcv_short_minimal_position": (*_QUERY, _CURVES, P(mcv_drawing)),
    "mcv_weighted_short_minimal_position": (*_QUERY, _CURVES, *_ARRAY, P(mcv_drawing)),
    "mcv_best_lanes": (*_QUERY, _CURVES, P(mcv_drawing)),
    "mcv_drawing_new": (*_QUERY, _CURVES, *_ARRAY, P(mcv_drawing)),
    "mcv_drawing_curves": (mcv_curves, mcv_drawing),
    "mcv_drawing_lanes": (P(u32), mcv_drawing),
    "mcv_drawing_crossings": (u64, mcv_drawing),
    "mcv_crossings": (*_QUERY, mcv_drawing, P(mcv_crossing_iterator)),
    "mcv_crossing_iterator_next": (size, mcv_crossing_iterator, P(mcv_crossing), size),
    "mcv_edge_points": (*_QUERY, mcv_drawing, P(mcv_edge_point)),
    "mcv_picture": (*_QUERY, mcv_drawing, _CURVES, P(mcv_text)),
    "mcv_classify": (*_QUERY, *_ARRAY, P(mcv_classification)),
    "mcv_fills": (*_QUERY, _CURVES, P(c_bool)),
    "mcv_is_contractible": (*_QUERY, *_ARRAY, P(c_bool)),
    "mcv_are_freely_homotopic": (*_QUERY, *_ARRAY, *_ARRAY, P(c_bool)),
    "mcv_are_homotopic_paths": (*_QUERY, *_ARRAY, *_ARRAY, P(c_bool)),
    "mcv_canonical_key": (*_QUERY, *_ARRAY, i32, P(mcv_array)),
    "mcv_primitive_root": (*_QUERY, *_ARRAY, P(mcv_array), P(u64)),
    "mcv_homology_basis": (*_QUERY, P(mcv_curve_list)),
    "mcv_homology_class": (*_QUERY, *_ARRAY, P(i64)),
    **{f"{handle.__name__}_free": (None, handle) for handle in Handle.__subclasses__()},
}

for _name, (_result, *_arguments) in SIGNATURES.items():
    _function = getattr(lib, _name)
    _function.restype, _function.argtypes = _result, _arguments
