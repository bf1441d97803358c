"""The build backend: scikit-build-core's, with a tag on each Linux wheel for the glibc it needs.

A wheel tagged `linux_x86_64` installs on any Linux, and then fails to load where glibc is older
than the library needs. With a tag such as `manylinux_2_34_x86_64`, pip passes it over there.
"""

import re
import subprocess
import sys
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from packaging.tags import platform_tags
from scikit_build_core import build

# Some architectures have no older tag than this.
OLDEST_GLIBC_MINOR = 17


def __getattr__(name: str) -> Any:
    """Every other hook is that of scikit-build-core."""
    return getattr(build, name)


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, Any] | None = None,
    metadata_directory: str | None = None,
) -> str:
    name = build.build_wheel(wheel_directory, config_settings, metadata_directory)
    return tagged(Path(wheel_directory, name))


def tagged(wheel: Path) -> str:
    """Gives a wheel its `manylinux` tag, if it links with glibc. Returns its new name."""
    system, _, architecture = wheel.stem.rpartition("-")[2].partition("_")
    if system != "linux":
        return wheel.name
    with ZipFile(wheel) as files:
        library = files.read("multicurve/libmulticurve.so")
    # The library names each version of glibc from which it takes a symbol.
    minors = [int(minor) for minor in re.findall(rb"\0GLIBC_2\.(\d+)", library)]
    tag = f"manylinux_2_{max([OLDEST_GLIBC_MINOR, *minors])}_{architecture}"
    if not minors or tag not in platform_tags():
        return wheel.name
    command = [sys.executable, "-m", "wheel", "tags", "--remove", "--platform-tag", tag, str(wheel)]
    return subprocess.check_output(command, text=True).strip()
