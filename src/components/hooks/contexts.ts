import { createContext, use, type ReactElement } from 'react';
import type { SearchResult } from '../../features/search/search';
import type { SettingKey, Settings } from '../../data/settings/definitions';
import type { History } from '../../core/history';
import type { Range } from '../../core/range';
import type { Size } from '../../text/cells';
import type { BackendApi } from '../../worker/backend';
import type { Status } from '../../worker/protocol';
import type { KeyRouter } from '../terminal/key-router';
import type { KeyPress } from '../terminal/keys';
import type { Theme } from '../theme';

/** What components can ask of the `Renderer`, which draws their frames and routes their keys. */
export interface RendererApi {
  readonly keys: KeyRouter;
  readonly display: { copy?(text: string): void; redraw?(): void; suspend?(): void; quit?(): void };
  /** Each is called whenever boxes have been laid out. */
  readonly layoutListeners: Set<() => void>;
  press(key: KeyPress): void;
  /** A picture or a test is not taken until the work ends. */
  waitFor(work: Promise<unknown>): void;
  /** The screen as an SVG, in full colour whatever the terminal has, and without the row of keys. */
  picture(): string;
}

/** What any view can ask of the dashboard. None of it changes. */
export interface Shell {
  /** Whether the library is the generated one. */
  demo: boolean;
  /** The settings that flags gave. */
  givenAtLaunch: readonly SettingKey[];
  /** Puts a view on top of this one, until Esc or its own `close`. */
  open(view: ReactElement): void;
  /** Shows a sentence above the footer until the next key. */
  say(message: string, tone?: 'good' | 'bad'): void;
  /** Runs work started by a key, and shows its error if it fails. */
  track(work: Promise<unknown>): void;
  /** In epoch seconds. */
  now(): number;
  /** A new number, to match a reply with its request. */
  ticket(): number;
  /** Reports the first finds of a search, until the function that it returns is called. */
  onSearchProgress(listener: (ticket: number, result: SearchResult) => void): () => void;
}

// Each is provided above every component that uses it, so none needs a default.
export const RendererContext = createContext<RendererApi>(null!);
export const ThemeContext = createContext<Theme>(null!);
export const SizeContext = createContext<Size>(null!);
export const ShellContext = createContext<Shell>(null!);
export const BackendContext = createContext<BackendApi>(null!);
export const HistoryContext = createContext<History>(null!);
export const SettledContext = createContext<History>(null!);
export const SettingsContext = createContext<Settings>(null!);
export const StatusContext = createContext<Status>(null!);
export const RangeContext = createContext<Range>(null!);
export const ChooseRangeContext = createContext<(range: Range) => void>(null!);
/** False inside a view that another one covers. */
export const VisibleContext = createContext(true);

export const useRenderer = (): RendererApi => use(RendererContext);
export const useTheme = (): Theme => use(ThemeContext);
/** The room in the nearest `Pane`, or else in the view. */
export const useSize = (): Size => use(SizeContext);
export const useShell = (): Shell => use(ShellContext);
export const useBackend = (): BackendApi => use(BackendContext);
/** Changes with every line that GSM records. It is for drawing what today changes. */
export const useHistory = (): History => use(HistoryContext);
/** The history without its tail, which a new line does not change. Work over all of history depends on this. */
export const useSettled = (): History => use(SettledContext);
export const useSettings = (): Settings => use(SettingsContext);
export const useStatus = (): Status => use(StatusContext);
export const useRange = (): Range => use(RangeContext);
export const useVisible = (): boolean => use(VisibleContext);
