"""AnkiConnect is not on PyPI and needs Anki's window, so this answers the actions that we send from the library."""

import json
from collections.abc import Callable
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from threading import Thread

from anki.collection import Collection

REVIEW_COLUMNS = ["id", "usn", "ease", "ivl", "lastIvl", "factor", "time", "type"]


def actions_on(collection: Collection) -> dict[str, Callable[..., object]]:
    def describe(note_id: int) -> dict[str, object]:
        note = collection.get_note(note_id)
        fields = {name: {"value": value, "order": order} for order, (name, value) in enumerate(note.items())}
        model = note.note_type()["name"]
        return {"noteId": note_id, "modelName": model, "tags": note.tags, "fields": fields, "cards": note.card_ids()}

    def reviews(card: int) -> list[dict[str, int]]:
        rows = collection.db.all(f"select {', '.join(REVIEW_COLUMNS)} from revlog where cid = ?", card)
        return [dict(zip(REVIEW_COLUMNS, row, strict=True)) for row in rows]

    return {
        "getActiveProfile": lambda: Path(collection.path).parent.name,
        "findNotes": lambda query: collection.find_notes(query),
        "findCards": lambda query: collection.find_cards(query),
        "cardsToNotes": lambda cards: {collection.get_card(card).nid for card in cards},
        "notesModTime": lambda notes: [{"noteId": note, "mod": collection.get_note(note).mod} for note in notes],
        "cardsModTime": lambda cards: [{"cardId": card, "mod": collection.get_card(card).mod} for card in cards],
        "notesInfo": lambda notes: [describe(note) for note in notes],
        "getReviewsOfCards": lambda cards: {card: reviews(card) for card in cards},
    }


def serve(collection: Collection) -> str:
    actions = actions_on(collection)

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self) -> None:
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            action = actions.get(request["action"])
            result = action(**request["params"]) if action else None
            reply = {"result": result, "error": None if action else "unsupported action"}
            self.send_response_only(200)
            self.end_headers()
            self.wfile.write(json.dumps(reply, default=list).encode())

    server = HTTPServer(("127.0.0.1", 0), Handler)
    Thread(target=server.serve_forever, daemon=True).start()
    return f"http://127.0.0.1:{server.server_port}"
