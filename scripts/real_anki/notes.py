"""The notes of a miner who has used several note types, and who also studies something else."""

from dataclasses import dataclass
from random import Random

from anki.collection import AddNoteRequest, Collection


@dataclass
class NoteType:
    name: str
    percent: int
    deck: str
    roles: dict[str, str]
    """What each field holds, as a key of `field_values`."""


def layout(fields: str) -> dict[str, str]:
    return dict(field.split(":") for field in fields.split(","))


NOTE_TYPES = [
    NoteType("Lapis", 45, "Mining::VN", layout(
        "Expression:word,ExpressionFurigana:furigana,ExpressionReading:kana,ExpressionAudio:sound,"
        "Sentence:sentence,Picture:image,Glossary:glossary")),
    NoteType("Kiku", 10, "Mining::Games", layout(
        "Expression:word,ExpressionFurigana:furigana,ExpressionReading:kana,Sentence:sentence,"
        "SentenceAudio:sound,Glossary:glossary")),
    NoteType("JP Mining Note", 10, "Mining::Old", layout(
        "Key:word,Word:word,WordReading:furigana,PrimaryDefinition:glossary,Sentence:sentence,"
        "WordAudio:sound,WordReadingHiragana:kana")),
    NoteType("Senren", 10, "Mining::VN", layout(
        "word:word,reading:kana,sentence:sentence,wordAudio:sound,glossary:glossary")),
    NoteType("Kaishi 1.5k", 10, "Kaishi 1.5k", layout(
        "Word:word,Word Reading:kana,Word Meaning:glossary,Word Furigana:furigana,Word Audio:sound,"
        "Sentence:sentence")),
    NoteType("Core 2000", 5, "Core 2000", layout(
        "Expression:sentence,Vocabulary-Kanji:word,Vocabulary-Furigana:furigana,Vocabulary-Kana:kana")),
    NoteType("Sentences", 3, "Mining::Old", layout("Sentence:sentence,Audio:sound")),
    NoteType("Basic", 5, "Default", layout("Front:messy,Back:glossary")),
    NoteType("Basic", 2, "Geography", layout("Front:question,Back:answer")),
]  # fmt: skip
GAMES = ["Game::星屑の図書室", "Game::SummerPockets", "Game::夜明けの港"]
DICTIONARY_ENTRY = '<li data-dictionary="辞書"><span lang="ja">物事の意味を説く語。</span></li>'


def field_values(random: Random, glossary_bytes: int) -> dict[str, str]:
    word = "".join(chr(0x4E00 + random.randrange(3000)) for _ in range(2))
    kana = "".join(random.choices("かきくけこさしすせそたちつてと", k=4))
    return {
        "word": word,
        "kana": kana,
        "furigana": f"{word}[{kana}]",
        "messy": f"<div><ruby>{word}<rt>{kana}</rt></ruby>&nbsp;[sound:音声.mp3]</div>",
        "sentence": f"その<b>{word}</b>は静かだ。",
        "sound": "[sound:音声.mp3]",
        "image": '<img src="画像.webp">',
        "glossary": DICTIONARY_ENTRY * (glossary_bytes // len(DICTIONARY_ENTRY.encode())),
        "question": "Capital of France?",
        "answer": "Paris",
    }


def add_note_type(collection: Collection, name: str, fields: list[str]) -> None:
    models = collection.models
    model, template = models.new(name), models.new_template("Card")
    for field in fields:
        models.add_field(model, models.new_field(field))
    references = ["{{" + field + "}}" for field in fields]
    template.update(qfmt=references[0], afmt="<br>".join(references))
    models.add_template(model, template)
    models.add(model)


def add_notes(collection: Collection, count: int, glossary_bytes: int, random: Random) -> None:
    requests = []
    for kind in NOTE_TYPES:
        if not collection.models.by_name(kind.name):
            add_note_type(collection, kind.name, list(kind.roles))
        model, deck = collection.models.by_name(kind.name), collection.decks.id(kind.deck)
        for _ in range(count * kind.percent // 100):
            note, values = collection.new_note(model), field_values(random, glossary_bytes)
            note.fields = [values[role] for role in kind.roles.values()]
            note.tags = ["GSM", random.choice(GAMES)] if kind.deck.startswith("Mining") else []
            requests.append(AddNoteRequest(note, deck))
    collection.add_notes(requests)
