"""The declarations of multicurve.h, as C has them."""

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Variable:
    """A parameter, a field, or a result, which has no name."""

    name: str
    type: str
    """As written, such as `const uint32_t *`. A pointer to a function is `void *`."""
    lengths: tuple[str, ...] = ()
    """The dimensions of a field that is an array."""

    @property
    def base(self) -> str:
        return self.type.replace("const", "").replace("*", "").strip()


@dataclass(frozen=True)
class Function:
    name: str
    doc: str
    """Paragraphs, each on one line."""
    result: Variable
    parameters: tuple[Variable, ...]


@dataclass(frozen=True)
class Header:
    macros: dict[str, str]
    """The expression of each, by its name without `MCV_`."""
    statuses: list[str]
    """The macros that say why a call failed."""
    objects: dict[str, str]
    """The documentation of each opaque type."""
    structs: dict[str, tuple[Variable, ...]]
    callbacks: dict[str, Function]
    functions: dict[str, Function]


_DOC = r"^((?:///.*\n)*)"


def _paragraphs(comment: str) -> str:
    text = re.sub(r"^/// ?", "", comment, flags=re.M)
    return "\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))


def _variable(text: str) -> Variable:
    if callback := re.search(r"\(\*(\w+)\)", text):
        return Variable(callback[1], "void *")
    name = re.findall(r"(\w+)(?:\[\w+\])*$", text)[0]
    lengths = re.findall(r"\[(?:MCV_)?(\w+)\]", text)
    return Variable(name, text[: text.rindex(name)].strip(), tuple(lengths))


def _functions(pattern: str, text: str) -> dict[str, Function]:
    return {
        name: Function(
            name,
            _paragraphs(doc),
            Variable("", result.strip()),
            tuple(_variable(it) for it in parameters.split(",") if it != "void"),
        )
        for doc, result, name, parameters in re.findall(_DOC + pattern, text, re.M)
    }


def read(text: str) -> Header:
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.S)
    statuses = code[code.index("#define MCV_NULL_POINTER") : code.index("mcv_status_name")]
    objects = re.findall(_DOC + r"typedef struct (\w+) \2;", text, re.M)
    structs = re.findall(r"typedef struct (\w+) \{(.*?)\}", code, re.S)
    return Header(
        macros=dict(re.findall(r"#define MCV_(\w+) (.+)", code)),
        statuses=re.findall(r"#define MCV_(\w+)", statuses),
        objects={name: _paragraphs(doc) for doc, name in objects},
        structs={name: tuple(map(_variable, body.split(";")[:-1])) for name, body in structs},
        callbacks=_functions(r"typedef (\w+) \(\*(\w+)\)\(([^)]*)\);", text),
        functions=_functions(r"(\w[\w *]*?)(mcv_\w+)\(([^)]*)\);", text),
    )
