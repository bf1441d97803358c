"""Reads `cargo metadata`, and fails if a package asks for a newer Rust than multicurve does."""

import json
import sys


def minor(package: dict[str, str]) -> int:
    return int((package["rust_version"] or "1.0").split(".")[1])


packages = json.load(sys.stdin)["packages"]
(ours,) = (minor(it) for it in packages if it["name"] == "multicurve")
newer = [f"{it['name']} needs Rust {it['rust_version']}" for it in packages if minor(it) > ours]
sys.exit("\n".join(newer) or None)
