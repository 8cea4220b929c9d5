"""A year of simulated reviews, and a day of real ones with every way in which Anki can change a card."""

import time
from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from anki.collection import Collection

DAY_SECONDS = 86_400
DAY_MS = DAY_SECONDS * 1000
AGAIN, HARD, GOOD, EASY = 1, 2, 3, 4
LEARNING, REVIEW, RELEARNING = 0, 1, 2
MATURE = "prop:ivl>=21 prop:due>0"


class Answer(NamedTuple):
    """Days count from today. An interval is in days, or in seconds if it is negative."""

    day: int
    ease: int
    interval: int
    last_interval: int
    kind: int


def simulate_answers(day: int, random: Random) -> Iterator[Answer]:
    yield Answer(day, AGAIN, -60, 0, LEARNING)
    yield Answer(day, GOOD, -600, -60, LEARNING)
    yield Answer(day, GOOD, 1, -600, LEARNING)
    interval = 1
    while (day := day + interval) < 0:
        last = interval
        if random.random() < 0.88:
            interval = round(last * 1.7)
            yield Answer(day, random.choice([HARD, GOOD, GOOD, GOOD, EASY]), interval, last, REVIEW)
        else:
            interval = max(1, last // 3)
            yield Answer(day, AGAIN, -600, last, REVIEW)
            yield Answer(day, GOOD, interval, -600, RELEARNING)


def add_past(collection: Collection, random: Random) -> None:
    """Anki has no way to answer in the past, so these rows are written in the form that it uses."""
    today = (collection.sched.day_cutoff - DAY_SECONDS) * 1000
    rows: dict[int, tuple[int, ...]] = {}
    for index, (card, note) in enumerate(collection.db.all("select id, nid from cards order by id")):
        day = -random.randrange(2, 365)
        # Anki's graph of added cards gives a day's first second to the day after.
        made = today + day * DAY_MS + 60_000 + index
        collection.db.execute("update notes set id = ? where id = ?", made, note)
        collection.db.execute("update cards set id = ?, nid = ? where id = ?", made, made, card)
        if random.random() < 0.1:
            continue
        answers = list(simulate_answers(day, random))
        hour = random.randrange(DAY_MS // 24, DAY_MS * 22 // 24)
        for number, (when, ease, interval, last_interval, kind) in enumerate(answers):
            at = today + when * DAY_MS + hour + number * 60_000
            while at in rows:
                at += 1
            rows[at] = (at, made, ease, interval, last_interval, random.randrange(2000, 15_000), kind)
        last = answers[-1]
        due = collection.sched.today + last.day + last.interval
        schedule = "update cards set type = 2, queue = 2, ivl = ?, due = ?, factor = 2500, reps = ? where id = ?"
        collection.db.execute(schedule, last.interval, due, len(answers), made)
    collection.db.executemany("insert into revlog values (?, ?, -1, ?, ?, ?, 2500, ?, ?)", sorted(rows.values()))


class Today:
    """Each case takes a few cards that no other has."""

    def __init__(self, collection: Collection, random: Random) -> None:
        self.collection = collection
        self.random = random
        self.each = max(2, collection.note_count() // 100)

    def study(self) -> None:
        collection, scheduler = self.collection, self.collection.sched
        collection.set_config("fsrs", True)
        preset = collection.decks.get_config(1)
        preset["new"]["delays"] = [10, 1440, 4320]
        collection.decks.update_config(preset)
        self.answer(self.case("passed"), GOOD)
        self.answer(self.case("lapsed"), AGAIN)
        self.answer(self.case("learning", "is:new"), GOOD)
        self.answer(self.case("day-long-step", "is:new"), GOOD, GOOD)
        self.set_interval(self.case("lengthened", "prop:ivl>=1 prop:ivl<21"), 30)
        self.set_interval(self.case("shortened"), 10)
        scheduler.suspend_cards(self.case("suspended"))
        scheduler.bury_cards(self.case("buried"))
        scheduler.schedule_cards_as_new(self.case("forgotten"))
        scheduler.set_due_date(self.case("due-date"), "3")
        collection.remove_notes_by_card(self.case("deleted"))
        self.answer(self.filtered_case("early", reschedule=True), GOOD)
        self.answer(self.filtered_case("preview", reschedule=False), EASY)
        self.answer(self.filtered_case("preview-again", reschedule=False), AGAIN, EASY)

    def case(self, name: str, search: str = MATURE) -> list[int]:
        found = sorted(self.collection.find_cards(f"{search} -tag:case::*"))
        cards = self.random.sample(found, min(self.each, len(found)))
        self.collection.tags.bulk_add([self.collection.get_card(card).nid for card in cards], f"case::{name}")
        return cards

    def filtered_case(self, name: str, reschedule: bool) -> list[int]:
        cards, deck = self.case(name), self.collection.sched.get_or_create_filtered_deck(0)
        deck.name, deck.config.reschedule, deck.allow_empty = name, reschedule, True
        del deck.config.search_terms[1:]
        term = deck.config.search_terms[0]
        term.search, term.limit = f"cid:{','.join(map(str, cards))}", self.each
        self.collection.sched.add_or_update_filtered_deck(deck)
        return cards

    def answer(self, cards: list[int], *eases: int) -> None:
        for ease in eases:
            for card in map(self.collection.get_card, cards):
                card.timer_started = time.time() - 5
                self.collection.sched.answerCard(card, ease)

    def set_interval(self, cards: list[int], days: int) -> None:
        """Logs nothing, like the FSRS Helper add-on."""
        for card in map(self.collection.get_card, cards):
            card.ivl = days
            self.collection.update_card(card)
