"""What each C function means as a method: its class, its name, its arguments and its result.

C gives a curve, a set of vertices and a list of weights one type, so the names and the comments of
the header tell them apart. A function that fits none of these conventions is bound by hand.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from textwrap import TextWrapper

from .header import Function, Header, Variable

SCALARS = ("bool", "double", "uint32_t", "uint64_t", "int64_t", "size_t")

# Other functions do the work of these, or only C needs them.
_ONLY_IN_C = {
    "mcv_weighted_short_minimal_position",
    "mcv_plane_new",
    "mcv_set_hooks",
    "mcv_status_name",
    "mcv_version",
}
# These say that there is none by an empty array, or by 0.
_MAY_FIND_NONE = {"shortest_cycle", "shortest_loop", "shortest_noose", "edge_width", "face_width"}
# The defaults that go with the name of a parameter. A comment of the header may give others.
_DEFAULTS = {"weights": "NULL", "through": "NULL", "holes": "NULL", "power": "1", "before": "true"}

# The kind of a parameter of this type.
_ALONE = {
    "const char *": "word",
    "const mcv_curves_with_arcs *": "walks_with_arcs",
    "const mcv_integer *": "integer",
    "const mcv_integers *": "coordinates",
    "const mcv_trace_options *": "trace_options",
}
# The same, where a count follows.
_COUNTED = {
    "const char *const *": "words",
    "const double *": "reals",
    "const mcv_point_list *": "point_lists",
    "const mcv_route *": "routes",
    "const uint32_t *": "numbers",
}
# The kind of a result that comes in an object of this type.
_CONTAINERS = {
    "mcv_array": "numbers",
    "mcv_curve_list": "lists",
    "mcv_integer_list": "coordinates",
    "mcv_text": "text",
}
# The names of the methods whose lists are half-edges, and not vertices or other numbers.
_WALKS = {
    "arc": "^arcs_from",
    "path": "^paths_from|homotopic_paths$|^seams$",
    "curve": "^curves_from|homology_basis$|^shortest_(cycle|loop)$|decomposition$",
}
# A sentence with one of these is of use only in C.
_ABOUT_C = "NULL|KEEPS|borrowed:|`MCV_[A-Z]+_`|`direction`|offsets|array is empty|There are `mcv"


class NotPlain(Exception):
    """A function that a language must bind by hand, and why."""


@dataclass(frozen=True)
class Value:
    """An argument or a result."""

    kind: str
    name: str = ""
    of: str = ""
    """The C type of an object, a struct or an entry; or "curve", "path" or "arc" for walks."""
    default: str | None = None
    """A number, `true`, `false`, `INFINITY`, or `NULL` for an empty list."""
    count: str = ""
    """For an array that an object lends, the function that gives its length."""
    optional: bool = False


@dataclass(frozen=True)
class Method:
    function: Function
    owner: str
    name: str
    arguments: tuple[Value, ...]
    result: Value
    doc: str
    in_workspace: bool
    static: bool

    @property
    def dimension(self) -> int:
        """The number of coordinates of a point."""
        return 2 if self.owner.startswith("mcv_plane") else 3


def class_name(c_type: str) -> str:
    return c_type.removeprefix("mcv_").title().replace("_", "")


def _owner(function: Function, header: Header) -> str:
    objects = (it.base for it in function.parameters if it.base in header.objects)
    return next((it for it in objects if it != "mcv_workspace"), "mcv_workspace")


def _name(function: Function, header: Header) -> str:
    name = function.name.removesuffix("_with_arcs")
    return name.removeprefix(_owner(function, header) + "_").removeprefix("mcv_")


def _noun(name: str) -> str:
    """What a function or a parameter of this name is about."""
    return next((it for it in ("arc", "path") if re.search(rf"(^|_){it}s?(_|$)", name)), "curve")


def _argument(given: list[Variable], method: str, header: Header) -> Value:
    """Takes one argument from the front of the parameters."""
    it = given.pop(0)
    if it.type in _COUNTED and given and given[0].type == "size_t":
        given.pop(0)
        kind = _COUNTED[it.type]
        if kind == "numbers" and it.name in (
            "curve",
            "path",
            "arc",
            "first",
            "second",
            "along",
            "walk",
        ):
            return Value("walk", it.name, _noun(method))
        if kind == "numbers" and it.name in ("vertices", "through", "holes", "pins"):
            return Value("choice", it.name)
        if (kind, it.name) in (("numbers", "weights"), ("reals", "points")):
            return Value(it.name, it.name)
        # Arcs may be left out where they follow closed curves.
        return Value(
            kind, it.name, it.name.removesuffix("s"), "NULL" if it.name == "arcs" else None
        )
    if it.type == "const mcv_curves *":
        if it.name in ("curves", "paths", "arcs", "along") and not re.match(
            "(arc|path)s_from", method
        ):
            return Value("walks", it.name, _noun(it.name), "NULL" if it.name == "along" else None)
        return Value("lists", it.name, _noun(method))
    if it.type in _ALONE and not (given and given[0].name == "count" and it.name.endswith("s")):
        return Value(_ALONE[it.type], it.name)
    if it.type.startswith("const ") and it.base in header.objects:
        return Value("object", it.name, it.base)
    if (it.type, it.name) in (("int32_t", "ends"), ("int32_t", "direction"), ("double", "gap")):
        return Value(it.name, it.name)
    if (it.type, it.name) == ("int32_t", "kind") and re.search("cycle|loop", method):
        return Value("cycle_kind", it.name)
    if it.type in SCALARS:
        return Value(it.type, it.name)
    raise NotPlain(f"no convention covers its parameter `{it.type} {it.name}`")


def _answer(out: Variable, name: str, doc: str, header: Header) -> Value:
    """The result of a function that runs in a workspace."""
    # One number and an array of them have the same type, so only the comment can tell.
    is_many = re.search(r"(?i)\b(writes|room|(for|of) each)\b", doc) and "**" not in out.type
    if out.name != "out" or is_many:
        raise NotPlain("it writes to an array whose length the caller must know")
    kind, optional = _CONTAINERS.get(out.base), name in _MAY_FIND_NONE
    if kind == "numbers" and name.endswith("_key"):
        return Value("key")
    if kind == "coordinates" and name.startswith("intersection_number"):
        return Value("integer")
    if kind:
        noun = next((noun for noun, names in _WALKS.items() if re.search(names, name)), "")
        return Value(kind, of=noun, optional=optional)
    if out.base in SCALARS:
        return Value("scalar", of=out.base, optional=optional)
    if out.base in header.objects:
        return Value("object", of=out.base)
    return Value(_struct(out.base, header), of=out.base)


def _struct(name: str, header: Header) -> str:
    if name not in header.structs or any("*" in it.type for it in header.structs[name]):
        raise NotPlain(f"no convention covers its result `{name}`")
    return "struct"


def _fact(function: Function, given: list[Variable], header: Header) -> Value:
    """The result of a function that only reads its object. It takes its outputs from `given`."""
    result = function.result
    if [it.name for it in given] == ["out", "capacity"]:
        struct = given[0].base
        given.clear()
        return Value(_struct(struct, header) + "s", of=struct)
    if result.type in SCALARS:
        optional = result.type == "uint32_t" and "`MCV_NONE`" in function.doc
        return Value("scalar", of=result.type, optional=optional)
    if result.type in ("mcv_curves", "mcv_curves_with_arcs"):
        return Value("lent_" + result.type.removeprefix("mcv_"))
    if result.base in header.objects:
        return Value("lent_object", of=result.base)
    if result.base in SCALARS and (count := _count(function, header)):
        are_points = result.base == "double" and function.name.endswith(("points", "vertices"))
        return Value("lent_points" if are_points else "lent_array", of=result.base, count=count)
    raise NotPlain(f"no convention covers its result `{result.type}`, or gives its length")


def _count(function: Function, header: Header) -> str | None:
    """The function that gives the length of a lent array: by its name, or by the comment."""
    if named := re.search(r"There are `(mcv_\w+)\(\)` of them", function.doc):
        return named[1]
    singular = re.sub("(?<=ch)es$|s$", "", re.sub("ices$", "ex", function.name))
    is_array = function.result.type.endswith("*")
    return singular + "_count" if is_array and singular + "_count" in header.functions else None


def _method(function: Function, header: Header) -> Method:
    owner, name, doc = _owner(function, header), _name(function, header), function.doc
    twin = function.name.removesuffix("_with_arcs")
    if twin != function.name and twin in header.functions:
        first, *more = header.functions[twin].doc.split("\n")
        doc = "\n".join([first + doc.removeprefix(f"As `{twin}()`."), *more])
    given = list(function.parameters)
    if in_workspace := given[0].type == "mcv_workspace *":
        result = _answer(given.pop(), name, doc, header)
        del given[0]
    static = not given or given[0].type != f"const {owner} *"
    if static and (owner != "mcv_surface" or not in_workspace):
        raise NotPlain("it is no method of an immutable object")
    given = given if static else given[1:]
    if not in_workspace:
        result = _fact(function, given, header)
    stated = re.search("^Defaults in the bindings:(.*)", doc, re.M)
    defaults = _DEFAULTS | dict(re.findall(r"`(\w+) = (\S+)`", stated[1] if stated else ""))
    arguments = []
    while given:
        it = _argument(given, name, header)
        default = defaults.get(it.name, it.default)
        if it.kind == "object" and (default or re.search(rf"`{it.name}`, unless NULL", doc)):
            raise NotPlain(f"its `{it.name}` may be NULL")
        is_number = default == "NULL" and it.kind in SCALARS
        arguments.append(replace(it, default="0" if is_number else default))
    doc = _without_c(doc, owner, header)
    return Method(function, owner, name, tuple(arguments), result, doc, in_workspace, static)


def _without_c(doc: str, owner: str, header: Header) -> str:
    """A comment with the names of methods, and without what concerns only callers in C."""
    listing = r"Returns the number of (.*?),? and writes the first `capacity` of them"
    doc = re.sub(listing, r"The \1", doc)
    doc = re.sub(r"(?m)^Defaults in the bindings:.*", "", doc)
    doc = re.sub(r", or 0 if there is no[\w ]*", "", doc)
    doc = re.sub(r",? or (is )?NULL and 0", ", or left out", doc)
    doc = re.sub(r"[wW]ith NULL and 0", "without it", doc).replace(", or NULL", "")
    doc = re.sub(
        rf"(?m)(^|(?<=\.) )[^.\n]*({_ABOUT_C})[^.\n]*\.", "", doc.replace(", borrowed", "")
    )
    paragraphs = (it.strip() for it in doc.split("\n"))

    def name(match: re.Match[str]) -> str:
        function = header.functions[match[1]]
        other = _owner(function, header)
        scope = "" if other == owner else class_name(other) + "."
        return f"`{scope}{_name(function, header)}`"

    return re.sub(r"`(mcv_\w+)\(\)`", name, "\n".join(filter(None, paragraphs)))


def plain_methods(header: Header, by_hand: set[str]) -> Iterator[Method]:
    """A method for each function that no code written by hand calls."""
    skipped = by_hand | _ONLY_IN_C
    skipped |= {it for it in header.functions if it + "_with_arcs" in header.functions}
    skipped |= {f"{it}_free" for it in header.objects}
    skipped |= {it for function in header.functions.values() if (it := _count(function, header))}
    for function in header.functions.values():
        if function.name not in skipped:
            try:
                yield _method(function, header)
            except NotPlain as why:
                raise NotPlain(f"{function.name}: {why}") from None


def classes(methods: list[Method], header: Header) -> dict[str, list[Method]]:
    """The methods of each type of object that some method takes, gives or belongs to."""
    used = {it.of for method in methods for it in (*method.arguments, method.result)}
    used |= {method.owner for method in methods}
    return {it: [m for m in methods if m.owner == it] for it in header.objects if it in used}


def wrapped(doc: str, margin: str) -> list[str]:
    """Each paragraph, in lines that start with the margin."""
    wrapper = TextWrapper(100, margin, margin, break_on_hyphens=False)
    return [wrapper.fill(paragraph) for paragraph in doc.split("\n")]
