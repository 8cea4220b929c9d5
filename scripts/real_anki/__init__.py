"""Writes a Japanese miner's collection with Anki's own library, and holds it open as Anki does.

    python3 -m scripts.real_anki [--notes N] [--glossary BYTES] [--legacy] RELEASE FILE

The release is installed from PyPI on first use, and FILE is written if it is missing. The past year's
reviews are simulated rows, about 15 a note. Today's are made by Anki's scheduler with FSRS on, and the
notes that they touch are tagged case::NAME. Days follow the TZ variable, and start at 04:00.

Each line of standard input is a step, which prints one line of JSON. At its end Anki closes the file.

    figures SEARCH    what Anki's Statistics window shows for a search
    study             make today's reviews again, on other cards
    serve             answer AnkiConnect's actions on a free port of loopback; gives its address
"""
