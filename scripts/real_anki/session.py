"""Runs where Anki's library is installed: opens the collection and carries out the steps."""

import json
import sys
from contextlib import redirect_stdout
from datetime import date, timedelta
from random import Random
from typing import Any

from anki.collection import Collection

from scripts.real_anki.__main__ import parse_options
from scripts.real_anki.add_on import serve
from scripts.real_anki.notes import add_notes
from scripts.real_anki.reviews import DAY_SECONDS, Today, add_past


def fields_of(message: Any) -> dict[str, Any]:
    return {field.name: getattr(message, field.name) for field in message.DESCRIPTOR.fields}


def figures(collection: Collection, search: str) -> dict[str, object]:
    graphs = collection._backend.graphs(search=search, days=0)
    today = date.fromtimestamp(collection.sched.day_cutoff - DAY_SECONDS)
    days = {
        str(today + timedelta(day)): {
            "added": graphs.added.added.get(day, 0),
            "reviews": sum(fields_of(graphs.reviews.count[day]).values()),
            "milliseconds": sum(fields_of(graphs.reviews.time[day]).values()),
        }
        for day in range(min(graphs.added.added), 1)
    }
    names = [model.name for model in collection.models.all_names_and_ids()]
    return {
        "notes": len(collection.find_notes(search)),
        "noteTypes": {name: len(collection.find_notes(f'({search}) "note:{name}"')) for name in names},
        # The window's own "Mature" leaves out suspended, buried and relearning cards.
        "matureCards": len(collection.find_cards(f"({search}) prop:ivl>=21")),
        "trueRetention": {span: fields_of(counts) for span, counts in fields_of(graphs.true_retention).items()},
        "days": days,
    }


def fill(collection: Collection, notes: int, glossary_bytes: int, random: Random) -> None:
    collection.crt -= 400 * DAY_SECONDS
    collection.close()
    collection.reopen()
    add_notes(collection, notes, glossary_bytes, random)
    collection.db.transact(lambda: add_past(collection, random))
    Today(collection, random).study()


def carry_out(step: str, collection: Collection, random: Random) -> object:
    match step.split(maxsplit=1):
        case ["figures", search]:
            return figures(collection, search)
        case ["study"]:
            Today(collection, random).study()
            return None
        case ["serve"]:
            return serve(collection)
    sys.exit(f"There is no step {step!r}; see --help.")


def main() -> None:
    options, random, results = parse_options(), Random(1), sys.stdout
    is_new = not options.file.exists()
    options.file.parent.mkdir(parents=True, exist_ok=True)
    # Anki prints its own warnings.
    with redirect_stdout(sys.stderr):
        collection = Collection(str(options.file.resolve()))
        if is_new:
            fill(collection, options.notes, options.glossary, random)
        for line in sys.stdin:
            print(json.dumps(carry_out(line.strip(), collection, random)), file=results, flush=True)
        collection.close(downgrade=options.legacy)


if __name__ == "__main__":
    main()
