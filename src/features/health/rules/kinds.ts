import type { Fault, Suspicion } from './fault';
import { doubledCharacters } from './kinds/doubled-characters';
import { markup } from './kinds/markup';
import { ocrReread } from './kinds/ocr-reread';
import { redrawnPage } from './kinds/redrawn-page';
import { repeatedLine } from './kinds/repeated-line';
import { rollingSubtitles } from './kinds/rolling-subtitles';
import { shrinkingRepeats } from './kinds/shrinking-repeats';
import { singleCharacters } from './kinds/single-characters';
import { speakerLine } from './kinds/speaker-line';
import { speakerPrefix } from './kinds/speaker-prefix';
import { splitBox } from './kinds/split-box';
import { ticker } from './kinds/ticker';
import { twoHooks } from './kinds/two-hooks';
import { typewriter } from './kinds/typewriter';

/**
 * In the order of repair: each sees the lines as those before it left them. Pieces are joined late, since the copies
 * that other faults make also arrive close together, but before doubles are undone, since a cut may part a double.
 */
export const FAULTS = {
  'shrinking-repeats': shrinkingRepeats,
  'repeated-line': repeatedLine,
  'two-hooks': twoHooks,
  typewriter,
  'ocr-reread': ocrReread,
  'rolling-subtitles': rollingSubtitles,
  'redrawn-page': redrawnPage,
  'single-characters': singleCharacters,
  'split-box': splitBox,
  'doubled-characters': doubledCharacters,
} satisfies Record<string, Fault>;

export const SUSPICIONS = {
  ticker,
  'speaker-line': speakerLine,
  'speaker-prefix': speakerPrefix,
  markup,
} satisfies Record<string, Suspicion>;

export type FaultKind = keyof typeof FAULTS;
export type SuspicionKind = keyof typeof SUSPICIONS;

export const FAULT_KINDS = Object.keys(FAULTS) as FaultKind[];
export const SUSPICION_KINDS = Object.keys(SUSPICIONS) as SuspicionKind[];

/** What `clean repair` can be asked for. It corrects a clock only when asked, since the right time is a guess. */
export type RepairKind = FaultKind | 'wrong-clock';
export const REPAIR_KINDS: RepairKind[] = [...FAULT_KINDS, 'wrong-clock'];

export const isFaultKind = (kind: string): kind is FaultKind => Object.hasOwn(FAULTS, kind);
