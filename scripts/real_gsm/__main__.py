"""Installs the release, then becomes a session of it that cannot reach the user's files or any network."""

import argparse
import os
import re
import shutil
import subprocess
from pathlib import Path

from scripts import real_gsm
from scripts.venvs import Venv, cached_venv

PROJECT = Path(__file__).resolve().parents[2]

# GSM's requirements come to gigabytes. Its database, jobs and routes import only these.
NEEDED = """cryptography curl-cffi dataclasses-json flask jaconv loguru numpy obsws-python opencv-python-headless
pillow plyer psutil pypresence pytz rapidfuzz regex requests send2trash soundfile toml tzlocal waitress websockets"""


def install(venv: Venv, release: str) -> None:
    venv.install("--no-deps", f"gamesentenceminer=={release}")
    metadata = next(venv.folder.glob("lib/*/site-packages/[gG]ame[sS]entence[mM]iner-*/METADATA")).read_text()
    required = re.findall(r"^Requires-Dist: (([\w.-]+)[^;\n]*)$", metadata, re.MULTILINE)
    needed = NEEDED.split()
    venv.install(*needed, *[pin for pin, name in required if name.lower().replace("_", "-") in needed])


def private_environment(data: Path) -> dict[str, str]:
    """Gives GSM a home inside the data folder."""
    home = data / "home"
    # Older releases ignore GSM_DATA_DIR, and look only here.
    default = home / ".config" / "GameSentenceMiner"
    default.parent.mkdir(parents=True, exist_ok=True)
    default.unlink(missing_ok=True)
    default.symlink_to("../..")
    kept = {name: value for name, value in os.environ.items() if name in ("PATH", "TZ", "LANG", "TMPDIR")}
    return {**kept, "HOME": str(home), "GSM_DATA_DIR": str(data), "PYTHONPATH": str(PROJECT)}


def without_network() -> list[str]:
    """A prefix that gives a command an empty network of its own, where the system allows that."""
    unshare = shutil.which("unshare")
    if not unshare:
        return []
    prefix = [unshare, "--map-root-user", "--net"]
    return prefix if subprocess.run([*prefix, "true"], capture_output=True, check=False).returncode == 0 else []


def main() -> None:
    parser = argparse.ArgumentParser(description=real_gsm.__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--log", default=os.devnull, help="where GSM's console output goes")
    parser.add_argument("release")
    parser.add_argument("data", nargs="?", type=Path)
    parser.add_argument("steps", nargs="*")
    args = parser.parse_args()
    venv = cached_venv("real-gsm", args.release, lambda new: install(new, args.release))
    if args.data:
        command = [*without_network(), str(venv.python), "-m", "scripts.real_gsm.session", args.log, *args.steps]
        os.execve(command[0], command, private_environment(args.data.resolve()))


if __name__ == "__main__":
    main()
