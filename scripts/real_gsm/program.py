"""What each step does to a running GSM. Its modules are imported by name, since they move between releases."""

import asyncio
import importlib
import io
import json
import os
import shlex
import sys
import time
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

ONLINE_JOBS = {"jiten_sync", "jiten_upgrader", "tadoku_sync", "kechimochi_sync", "anki_card_sync"}
# A captured line can be revised for a moment before GSM queues it.
REVISION_SECONDS = 0.6


def module(name: str) -> Any:
    return importlib.import_module(f"GameSentenceMiner.{name}")


def form_value(text: str) -> object:
    if not text.startswith("@"):
        return text
    upload = Path(text[1:])
    return io.BytesIO(upload.read_bytes()), upload.name


def request_body(text: str) -> dict[str, Any]:
    if text.startswith(("{", "[")):
        return {"json": json.loads(text)}
    form = dict(field.split("=", 1) for field in shlex.split(text))
    return {"data": {key: form_value(value) for key, value in form.items()}}


class Gsm:
    def __init__(self) -> None:
        self.errors: list[str] = []
        self.settings = module("util.config.configuration")
        self.settings.logger.add(lambda entry: self.errors.append(entry.record["message"]), level="ERROR")
        self.db = module("util.database.db")
        # Older releases migrate on import.
        if hasattr(self.db, "start_database_runtime"):
            self.db.start_database_runtime()

    def run(self, step: str) -> object:
        verb, *words = step.split(None, 2)
        if verb in ("GET", "POST", "PUT", "DELETE"):
            return self.route(verb, *words)
        verbs: dict[str, Callable[..., object]] = {
            "job": self.job,
            "tokenizer": self.tokenizer,
            "archive": self.archive,
            "forget": self.forget,
            "record": self.record,
            "write": self.write,
        }
        return verbs[verb](*shlex.split(step)[1:])

    def take_errors(self) -> list[str]:
        errors, self.errors = self.errors, []
        return errors

    def close(self) -> None:
        tokenizing = sys.modules.get("GameSentenceMiner.util.cron.tokenize_lines")
        if tokenizing and hasattr(tokenizing, "stop_realtime_tokenization"):
            tokenizing.stop_realtime_tokenization()
        self.db.gsm_db.close()

    def job(self, name: str) -> object:
        crons = module("util.cron.run_crons")
        if name == "due":
            due = [job for job in crons.CronTable.get_due_crons() if job.name not in ONLINE_JOBS]
            done = crons.run_due_crons(due_crons=due)
        else:
            done = crons.run_due_crons(force_task=crons.Crons(name))
        return asyncio.run(done) if asyncio.iscoroutine(done) else done

    def tokenizer(self, state: str) -> object:
        config = self.settings.get_master_config()
        config.experimental.enable_experimental_features = config.experimental.enable_tokenization = state == "on"
        # The other tokenizer, Sudachi, is served by the desktop app.
        config.experimental.tokenization_backend = "mecab"
        self.settings.save_full_config(config)
        self.db.sync_tokenization_schema_state(self.db.gsm_db)
        return self.job("tokenize_backfill")

    def archive(self, game_id: str) -> object:
        return module("util.database.game_archive").archive_game(game_id)

    def forget(self) -> None:
        module("web.game_profiles").invalidate_game_profiles_cache()

    def record(self, scene: str, text: str) -> dict[str, int]:
        return self.capture(scene, [text], 0)

    def write(self, scene: str, count: str, gap: str) -> dict[str, int]:
        # Each line is unlike the last, or GSM would take it for a repeat.
        texts = [f"「{os.urandom(8).hex()}という合言葉を{n}回唱えた」" for n in range(int(count))]
        return self.capture(scene, texts, float(gap))

    def capture(self, scene: str, texts: list[str], gap: float) -> dict[str, int]:
        pipeline, began = module("gametext"), time.time()
        self.settings.get_master_config().discord.enabled = False
        self.settings.gsm_state.current_game = scene
        for text in texts:
            pipeline.ingest_text_v2_payload({"text": text, "source": "texthook"})
            time.sleep(gap)
        time.sleep(REVISION_SECONDS)
        # A write of the lowest priority returns once the queue before it is empty.
        self.db.gsm_db.run_transaction(lambda _connection: None, priority=self.db.DB_PRIORITY_LOW)
        rows = self.db.gsm_db.fetchall("SELECT line_text FROM game_lines WHERE timestamp >= ?", (began - 1,))
        return {"sent": len(texts), "stored": len({row[0] for row in rows} & set(texts))}

    @cached_property
    def client(self) -> Any:
        app, web = module("web.texthooking_page").app, module("web")
        if hasattr(web, "register_routes"):
            web.register_routes()
        return app.test_client()

    def route(self, method: str, path: str, body: str = "") -> dict[str, object]:
        # GSM's pages send their zone, without which goals are in UTC.
        headers = {"X-Timezone": importlib.import_module("tzlocal").get_localzone_name()}
        response = self.client.open(path, method=method, headers=headers, **request_body(body))
        return {"status": response.status_code, "body": response.json if response.is_json else response.text}
