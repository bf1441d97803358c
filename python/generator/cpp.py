"""Writes the plain methods for C++.

They are declared in one file, before the classes that derive from them, and defined in another,
after those classes. They are inline, so a program links only the C functions that it calls.
"""

import re

from .header import Header
from .methods import SCALARS, Method, Value, class_name, classes, plain_methods, wrapped

# For each kind of argument: its type, and what `detail::call` gets.
_ARGUMENTS = {
    **{it: (it, "{0}") for it in SCALARS},
    "choice": ("Span<uint32_t>", "{0}"),
    "coordinates": ("const Integers &", "IntegersView({0})"),
    "cycle_kind": ("CycleKind", "int32_t({0})"),
    "direction": ("Direction", "int32_t({0})"),
    "ends": ("Ends", "int32_t({0})"),
    "gap": ("Gap", "gap_number({0})"),
    "integer": ("const Integer &", "by_address({0}.get())"),
    "lists": ("Curves", "{0}"),
    "numbers": ("Span<uint32_t>", "{0}"),
    "object": ("const {of} &", "{0}.get()"),
    "point_lists": ("const PlaneLines &", "Span<mcv_point_list>({0}.get())"),
    "points": ("const {plane}Points &", "{0}.data(), {0}.size()"),
    "reals": ("Span<double>", "{0}"),
    "routes": ("const Routes &", "Span<mcv_route>(views({0}))"),
    "trace_options": ("const TraceOptions &", "by_address({0}.get())"),
    "walk": ("Steps", "{0}"),
    "walks": ("Curves", "{0}"),
    "walks_with_arcs": ("Curves", "{0}"),
    "weights": ("Span<uint32_t>", "or_null({0})"),
    "word": ("const std::string &", "c_string({0})"),
    "words": ("Span<std::string>", "Span<const char *>(c_strings({0}))"),
}
_DEFAULTS = {"cycle_kind": "CycleKind::NonContractible", "gap": "{}", "trace_options": "{}"}

# For each kind of result: its type, and the expression that gives it.
_RESULTS = {
    "coordinates": ("Integers", "take(call<mcv_integer_list *>({call}))"),
    "integer": ("Integer", "take(call<mcv_integer_list *>({call}))[0]"),
    "key": ("std::vector<uint32_t>", "take(call<mcv_array *>({call}))"),
    "lent_array": ("Span<{c}>", "{{{read}, {count}(get()), raw_}}"),
    "lent_curves": ("Curves", "Curves::owned_by(raw_, {read})"),
    "lent_curves_with_arcs": ("Curves", "lent_curves(raw_, {read})"),
    "lent_object": ("{of}", "{of}(Shared(), {{raw_, {read}}})"),
    "lent_points": ("Span<double>", "{{{read}, {dimension} * {count}(get()), raw_}}"),
    "lists": ("CurveList", "take(call<mcv_curve_list *>({call}))"),
    "numbers": ("std::vector<uint32_t>", "take(call<mcv_array *>({call}))"),
    "object": ("{of}", "adopt<{of}>(call<{c} *>({call}), {c}_free{keeps})"),
    "scalar": ("{c}", "call<{c}>({call})"),
    "struct": ("{of}", "call<{of}>({call})"),
    "structs": ("std::vector<{of}>", "items({function}, get())"),
    "text": ("std::string", "take(call<mcv_text *>({call}))"),
}


def _names(value: Value, method: Method) -> dict[str, str]:
    plane = "Plane" if method.dimension == 2 else ""
    of = (plane if value.of == "mcv_polylines" else "") + class_name(value.of)
    return {"of": of, "c": value.of, "plane": plane}


def _declared(kind: str, name: str) -> str:
    return kind + name if kind.endswith("&") else f"{kind} {name}"


def _parameters(method: Method, with_defaults: bool) -> str:
    parts = []
    for it in reversed(method.arguments):
        kind = _ARGUMENTS[it.kind][0].format(**_names(it, method))
        empty = "CurveList()" if kind == "Curves" else "{}"
        words = {"NULL": empty, "INFINITY": "std::numeric_limits<double>::infinity()"}
        default = _DEFAULTS.get(it.kind) or (it.default and words.get(it.default, it.default))
        with_defaults = with_defaults and bool(default)
        parts.append(_declared(kind, it.name) + (f" = {default}" if with_defaults else ""))
    return ", ".join(["Workspace &w"] * method.in_workspace + parts[::-1])


def _result(method: Method) -> tuple[str, str]:
    result, function = method.result, method.function
    given = [] if method.static else ["get()"]
    given += [_ARGUMENTS[it.kind][1].format(it.name) for it in method.arguments]
    names = _names(result, method) | {
        "call": ", ".join([function.name, "w", *given]),
        "read": f"{function.name}({', '.join(given)})",
        "keeps": ", raw_" if "KEEPS" in function.doc else "",
        "function": function.name,
        "count": result.count,
        "dimension": str(method.dimension),
    }
    kind, body = (it.format(**names) for it in _RESULTS[result.kind])
    if result.kind == "scalar" and not method.in_workspace:
        body = names["read"]
    if result.optional:
        return f"std::optional<{kind}>", f"{'found' if method.in_workspace else 'optional'}({body})"
    return kind, body


def _signature(method: Method, scope: str) -> str:
    cannot_fail = not method.in_workspace and method.result.kind not in (
        "structs",
        "lent_curves_with_arcs",
    )
    qualifiers = "" if method.static else " const noexcept" if cannot_fail else " const"
    parameters = _parameters(method, with_defaults=not scope)
    return f"inline {_result(method)[0]} {scope}{method.name}({parameters}){qualifiers}"


def _comment(doc: str, indent: str) -> str:
    return f"\n{indent}///\n".join(wrapped(doc, indent + "/// ")) + "\n"


def _declaration(method: Method) -> str:
    doc = method.doc.replace("`MCV_NONE`", "empty").replace("`MCV_DEFAULT_GAP`", "an empty `Gap`")
    if method.result.optional and method.in_workspace:
        doc = re.sub(r"(?m)$", " It is empty if there is none.", doc, count=1)
    return f"{_comment(doc, '    ')}    {'static ' * method.static}{_signature(method, '')};\n"


def _file(name: str, title: str, include: str, body: str) -> str:
    guard = f"MULTICURVE_{name.upper()}_HPP"
    return (
        f"// {title}\n// Generated by python/generate.py; edit src/ffi/ and run that.\n"
        "// SPDX-License-Identifier: MIT OR Apache-2.0\n\n"
        f'#ifndef {guard}\n#define {guard}\n\n#include "{include}"\n\n'
        f"namespace multicurve {{\n\n{body}\n}}  // namespace multicurve\n\n#endif\n"
    )


def write(header: Header, by_hand: str) -> tuple[str, str]:
    """The texts of methods.hpp and of definitions.hpp."""
    by_hand = re.sub("//.*", "", by_hand)
    methods = list(plain_methods(header, set(re.findall(r"mcv_\w+", by_hand))))
    structs = {it.result.of: None for it in methods if it.result.kind.startswith("struct")}
    ahead = "".join(f"using {class_name(it)} = {it};\n" for it in structs)
    bases, whole, definitions = "", "", ""
    for c_type, own in classes(methods, header).items():
        name = class_name(c_type)
        bases += f"class {name}Methods : public Object<{c_type}> {{\npublic:\n"
        bases += "\n".join(["    using Object::Object;\n", *map(_declaration, own)]) + "};\n\n"
        if not re.search(rf"\busing {name} =", by_hand):
            ahead += f"class {name};\n"
        if not re.search(rf"\b(class {name} :|using {name} =)", by_hand):
            whole += f"\n{_comment(header.objects[c_type], '')}"
            whole += f"class {name} : public detail::{name}Methods {{\npublic:\n"
            whole += f"    using {name}Methods::{name}Methods;\n}};\n"
        for it in own:
            definitions += f"{_signature(it, name + 'Methods::')} {{\n"
            definitions += f"    return {_result(it)[1]};\n}}\n\n"
    detail = "namespace detail {{\n\n{}}}  // namespace detail\n".format
    title = "The methods that only translate a C function. Class X has those of detail::XMethods."
    return (
        _file("methods", title, "object.hpp", f"{ahead}\n{detail(bases)}{whole}"),
        _file(
            "definitions", "The bodies of methods.hpp.", "../multicurve.hpp", detail(definitions)
        ),
    )
