"""Installs other people's programs from PyPI, each release once, in a virtual environment of its own."""

import fcntl
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path


class Venv:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.python = folder / "bin" / "python"

    def install(self, *arguments: str) -> None:
        """Runs `pip install`, through uv where there is one, since that is much quicker."""
        uv = shutil.which("uv")
        pip = [uv, "pip", "install", "-p", str(self.python)] if uv else [str(self.python), "-m", "pip", "install"]
        subprocess.run([*pip, "-q", *arguments], check=True, stdout=sys.stderr)


def cached_venv(program: str, release: str, fill: Callable[[Venv], None]) -> Venv:
    """The environment in ~/.cache/PROGRAM/RELEASE. `fill` installs into it, unless it has done so before."""
    if not (3, 11) <= sys.version_info[:2] <= (3, 13):
        sys.exit(f"{program} needs Python 3.11 to 3.13, and python3 is {sys.version.split()[0]}.")
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").resolve() / program
    cache.mkdir(parents=True, exist_ok=True)
    venv = Venv(cache / release)
    ready = venv.folder / "ready"
    with (cache / f"{release}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not ready.exists():
            subprocess.run([sys.executable, "-m", "venv", "--clear", venv.folder], check=True)
            fill(venv)
            ready.touch()
    return venv
