"""Installs the release, then becomes a session of it."""

import argparse
import os
import sys
from pathlib import Path

from scripts import real_anki
from scripts.venvs import cached_venv

PROJECT = Path(__file__).resolve().parents[2]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=real_anki.__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--notes", type=int, default=600)
    parser.add_argument("--glossary", type=int, default=500, help="the size of a note's dictionary entries")
    parser.add_argument("--legacy", action="store_true", help="leave the file in schema 11")
    parser.add_argument("release")
    parser.add_argument("file", type=Path)
    return parser.parse_args()


def main() -> None:
    release = parse_options().release
    venv = cached_venv("real-anki", release, lambda new: new.install(f"anki=={release}"))
    command = [str(venv.python), "-m", "scripts.real_anki.session", *sys.argv[1:]]
    os.execve(command[0], command, {**os.environ, "PYTHONPATH": str(PROJECT)})


if __name__ == "__main__":
    main()
