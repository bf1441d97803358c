#!/usr/bin/env python3
"""Rewrites the generated files: include/multicurve.h from src/ffi/, and the bindings from that.

It needs cargo, and no Python package. With `--keep-header` it only rewrites the bindings.
"""

import json
import subprocess
import sys
from pathlib import Path

from generator import cpp, declarations, header, javascript, python, wasm
from generator.methods import NotPlain

ROOT = Path(__file__).resolve().parents[1]
HEADER = ROOT / "include/multicurve.h"
PACKAGE = ROOT / "python/multicurve"
WRAPPER = ROOT / "include/multicurve"
NPM_PACKAGE = ROOT / "js/src"


def generated_header() -> str:
    """Checks the crate, whose build script then writes the header."""
    command = "cargo check -p multicurve --features header,ffi-std"
    options = ["--message-format", "json-render-diagnostics"]
    cargo = subprocess.run([*command.split(), *options], cwd=ROOT, stdout=subprocess.PIPE)
    if cargo.returncode:
        raise SystemExit(cargo.returncode)
    messages = map(json.loads, cargo.stdout.splitlines())
    paths = [Path(it["out_dir"], HEADER.name) for it in messages if "out_dir" in it]
    return next(path for path in paths if path.exists()).read_text(encoding="utf-8")


def bindings(text: str) -> dict[Path, str]:
    """The text of each file that is generated from this header."""
    in_python = PACKAGE / "_abi.py", PACKAGE / "_methods.py"
    in_cpp = WRAPPER / "methods.hpp", WRAPPER / "definitions.hpp"
    in_javascript = NPM_PACKAGE / "abi.ts", NPM_PACKAGE / "methods.ts", NPM_PACKAGE / "classes.ts"
    generated = in_python + in_cpp + in_javascript

    def by_hand(*paths: Path) -> dict[str, str]:
        return {it.stem: it.read_text("utf-8") for it in paths if it not in generated}

    declared, modules = header.read(text), by_hand(*PACKAGE.glob("*.py"))
    wrapper = "".join(by_hand(WRAPPER.with_suffix(".hpp"), *WRAPPER.glob("*.hpp")).values())
    texts = (
        declarations.write(declared),
        python.write(declared, modules),
        *cpp.write(declared, wrapper),
        wasm.write(declared),
        *javascript.write(declared, by_hand(*NPM_PACKAGE.glob("*.ts"))),
    )
    return dict(zip(generated, texts, strict=True))


if __name__ == "__main__":
    if "--keep-header" not in sys.argv:
        HEADER.write_text(generated_header(), encoding="utf-8", newline="\n")
    try:
        for path, text in bindings(HEADER.read_text("utf-8")).items():
            path.write_text(text, encoding="utf-8", newline="\n")
    except NotPlain as why:
        raise SystemExit(f"{why}. Bind it by hand, as CONTRIBUTING.md explains.") from None
