"""Runs in GSM's own environment: starts it, and answers each step with a line of JSON."""

import json
import os
import sys
import traceback
from collections.abc import Iterator
from typing import TextIO

from scripts.real_gsm.program import Gsm

NETWORK_EVENTS = {"socket.connect", "socket.sendto", "socket.sendmsg", "socket.getaddrinfo", "socket.gethostbyname"}


def refuse_network(event: str, _arguments: tuple[object, ...]) -> None:
    """Refuses this machine too, where the user's own Anki, OBS or Kechimochi may be listening."""
    if event in NETWORK_EVENTS:
        raise ConnectionRefusedError("GSM is allowed no connections here")


def divert_output(log_path: str) -> TextIO:
    """Sends all that GSM prints to the log, and returns the real standard output."""
    answers = os.fdopen(os.dup(1), "w", encoding="utf-8")
    log = os.open(log_path, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    os.dup2(log, 1)
    os.dup2(log, 2)
    return answers


def each_step(steps: list[str]) -> Iterator[str]:
    for step in steps:
        yield from (line.strip() for line in (sys.stdin if step == "-" else [step]))


def serve(steps: list[str], answers: TextIO) -> bool:
    """Returns whether every step succeeded."""

    def answer(**fields: object) -> None:
        print(json.dumps(fields, ensure_ascii=False, default=str), file=answers, flush=True)

    try:
        gsm = Gsm()
    except Exception:
        answer(step="start", error=traceback.format_exc(), logged=[])
        return False
    answer(step="start", result=gsm.db.db_path, logged=gsm.take_errors())
    succeeded = True
    for step in each_step(steps):
        try:
            answer(step=step, result=gsm.run(step), logged=gsm.take_errors())
        except Exception:
            answer(step=step, error=traceback.format_exc(), logged=gsm.take_errors())
            succeeded = False
    gsm.close()
    return succeeded


# Not under the test below, so that it also holds in the workers that GSM spawns, which import this module.
sys.addaudithook(refuse_network)

if __name__ == "__main__":
    exit_code = 1
    try:
        exit_code = 0 if serve(sys.argv[2:], divert_output(sys.argv[1])) else 1
    finally:
        # GSM leaves threads that would keep Python from ending.
        os._exit(exit_code)
