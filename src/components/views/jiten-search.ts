import { deckTitle, type Deck } from '../../data/store/links';
import { messageOf } from '../../errors';
import type { DeckPage } from '../../services/jiten';
import { forecast } from '../../stats/forecast';
import { byDifficulty, difficultyLabel, difficultyLevel } from '../../stats/games';
import type { Game, History } from '../../stats/history';
import { speedOf } from '../../stats/speed';
import { count, dotted, NONE, plural, roughDuration, speed } from '../../text/format';
import { daysNeeded, difficulty, habitLine } from '../../text/phrases';
import type { Actions } from '../keymap';
import { accent, line, muted, padRows, spread, type Line, type Size } from '../line';
import type { Direction, Shell, View } from '../shell/view';
import { speedByDifficulty } from '../widgets/difficulty';
import { emptyState } from '../widgets/figures';
import { ListCursor } from '../widgets/list-cursor';
import { table, type Column } from '../widgets/table';
import { TextField } from '../widgets/text-field';

function deckColumns(history: History): Column<Deck>[] {
  return [
    { title: 'Title', minWidth: 18, maxWidth: 70, cell: deckTitle },
    { title: 'Type', drop: 2, cell: ({ type }) => muted(type ?? NONE) },
    { title: 'Length', align: 'right', cell: ({ characters }) => (characters === null ? NONE : count(characters)) },
    { title: 'Difficulty', drop: 1, cell: (deck) => difficulty(deck.difficulty) },
    {
      title: 'Time',
      align: 'right',
      cell: ({ characters }) => accent(roughDuration(characters && forecast(history, characters).seconds)),
    },
    {
      title: 'Takes',
      align: 'right',
      cell: ({ characters }) => (characters === null ? NONE : daysNeeded(forecast(history, characters))),
    },
  ];
}

/** Looks a title up on Jiten: to plan, or to link a game when given one. */
export class JitenSearch implements View<'jiten'> {
  readonly scope = 'jiten';
  readonly title: string;
  private readonly field: TextField;
  private readonly cursor = new ListCursor();
  private editing = true;
  private request: { title: string; busy: boolean; page?: DeckPage; error?: string } | null = null;

  constructor(
    private readonly shell: Shell,
    private readonly game?: Game,
  ) {
    this.title = game ? `Link ${game.title}` : 'How long would it take?';
    const cancel = (): void => (this.request ? void (this.editing = false) : shell.close(this));
    this.field = new TextField(game?.title ?? '', { submit: (title) => this.search(title.trim()), cancel });
  }

  get typing(): TextField | null {
    return this.editing ? this.field : null;
  }

  actions(): Actions<'jiten'> {
    const { shell, game } = this;
    const deck = this.cursor.selected(this.decks);
    const link = async (id: string, chosen: Deck): Promise<void> => {
      await shell.backend.link(id, chosen);
      shell.close(this);
      shell.say(`Linked to ${deckTitle(chosen)}.`, 'good');
    };
    return { choose: game && deck && (() => shell.track(link(game.id, deck))), type: () => void (this.editing = true) };
  }

  move(direction: Direction): void {
    if (this.decks.length === 0) return;
    this.editing = false;
    this.cursor.move(direction, this.decks.length);
    const next = this.request?.page?.next;
    if (next && !this.request!.busy && this.cursor.index === this.decks.length - 1) this.fetch(next);
  }

  draw(size: Size): Line[] {
    const { history } = this.shell;
    const { request, decks } = this;
    const total = request?.page && muted(request.busy ? 'fetching more…' : plural(request.page.total, 'title'));
    const top = [
      this.field.draw('› ', size.width, 'a title; Enter sends it to Jiten'),
      spread(muted(habitLine(history)), total, size.width),
      [],
    ];
    const room = { ...size, height: size.height - top.length };
    if (!request) return [...top, ...speedByDifficulty(history, room)];
    if (decks.length === 0)
      return [
        ...top,
        ...emptyState(room, request.error ?? (request.busy ? 'Asking Jiten…' : 'Jiten has no such title.')),
      ];
    const list = table(deckColumns(history), decks, { ...room, height: room.height - 2 }, { cursor: this.cursor });
    return [
      ...top,
      ...padRows(list, Math.min(list.length + 1, room.height - 2)),
      ...this.details(this.cursor.selected(decks)!),
    ];
  }

  private get decks(): Deck[] {
    return this.request?.page?.decks ?? [];
  }

  private details(deck: Deck): Line[] {
    const { history } = this.shell;
    const band = byDifficulty(history).find(
      (candidate) => deck.difficulty !== null && candidate.difficulty === difficultyLevel(deck.difficulty),
    );
    const atLevel =
      band &&
      deck.characters &&
      `${roughDuration(forecast(history, deck.characters, speedOf(band)).seconds)} at your ${speed(speedOf(band))} in ${difficultyLabel(band.difficulty)} games`;
    return [
      line(
        muted(dotted(deck.english ?? deck.romaji, deck.type, deck.releaseDate?.slice(0, 4), deck.genres.join(', '))),
      ),
      line(atLevel || null),
    ];
  }

  private search(title: string): void {
    if (title === '') return;
    [this.request, this.editing] = [{ title, busy: false }, false];
    this.cursor.select(0);
    this.fetch(0);
  }

  private fetch(offset: number): void {
    const request = this.request!;
    request.busy = true;
    const received = (page: DeckPage): void =>
      void (request.page = { ...page, decks: [...(request.page?.decks ?? []), ...page.decks] });
    const failed = (error: unknown): void =>
      request.page ? this.shell.say(messageOf(error), 'bad') : void (request.error = messageOf(error));
    this.shell.track(
      this.shell.backend
        .searchJiten(request.title, offset)
        .then(received, failed)
        .finally(() => (request.busy = false)),
    );
  }
}
