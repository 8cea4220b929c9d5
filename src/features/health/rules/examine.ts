import { linesIn, textsIn, type CapturedLine, type CapturedLines } from '../../../core/capture/runs';
import { sparingSkipped } from '../../../core/capture/skipping';
import type { Correction } from './fault';
import { FAULT_KINDS, FAULTS, SUSPICION_KINDS, SUSPICIONS, type FaultKind, type SuspicionKind } from './kinds';

/** One place where a kind of fault showed. */
export interface Sighting {
  kind: FaultKind | SuspicionKind;
  time: number;
  before: string[];
  /** Empty where nothing of it was read. */
  after: string;
  /** What matches the unwanted text, for a kind that is left to the user's judgement. */
  patterns: string[];
}

/** A line as it was read, and the stored lines that it was made from, oldest first. */
export interface RepairedLine<Stored> extends CapturedLine {
  stored: Stored[];
  kinds: FaultKind[];
}

export interface Examination<Stored> {
  sightings: Sighting[];
  /** Oldest first. */
  repaired: RepairedLine<Stored>[];
}

/** One game's lines, as the repairs so far have left them. */
class Transcript<Stored extends CapturedLine> {
  readonly sightings: Sighting[] = [];
  readonly repaired = new Map<CapturedLine, RepairedLine<Stored>>();

  constructor(private lines: CapturedLines) {}

  /** Returns whether there was anything to repair. */
  repair(kind: FaultKind): boolean {
    const corrections = this.correctionsOf(kind);
    if (corrections.length === 0) return false;
    const lines: (CapturedLine | null)[] = [...this.lines];
    for (const correction of corrections) {
      lines.fill(null, correction.first, correction.first + correction.count);
      lines[correction.first] = this.merge(kind, correction);
    }
    this.lines = lines.filter((line) => line !== null);
    return true;
  }

  /** Keeps lines that this kind would join from the other kinds, which would join them wrongly. */
  spare(kind: FaultKind): void {
    const joins = this.correctionsOf(kind).filter(({ count }) => count > 1);
    this.setAside(joins.flatMap(linesIn));
  }

  suspect(kind: SuspicionKind): void {
    const { cleanup, find } = SUSPICIONS[kind];
    const suspects = find(this.lines);
    for (const { line, patterns } of suspects) {
      const { text, time } = this.lines[line]!;
      const after = cleanup === 'regex' ? '' : text.replace(new RegExp(patterns.join('|'), 'gi'), '');
      this.sightings.push({ kind, time, before: [text], after, patterns });
    }
    if (cleanup === 'regex') this.setAside(suspects.map(({ line }) => line));
  }

  private correctionsOf(kind: FaultKind): Correction[] {
    return sparingSkipped(this.lines, FAULTS[kind].correct(this.lines));
  }

  private setAside(positions: number[]): void {
    const aside = new Set(positions);
    if (aside.size > 0) this.lines = this.lines.filter((_, line) => !aside.has(line));
  }

  private merge(kind: FaultKind, correction: Correction): CapturedLine {
    const parts = this.lines.slice(correction.first, correction.first + correction.count);
    const { time } = parts[0]!;
    const merged: RepairedLine<Stored> = { text: correction.text, time, stored: [], kinds: [kind] };
    for (const part of parts) {
      const earlier = this.repaired.get(part);
      if (earlier) merged.kinds = [...new Set([...earlier.kinds, ...merged.kinds])];
      merged.stored.push(...(earlier?.stored ?? [part as Stored]));
      this.repaired.delete(part);
    }
    this.repaired.set(merged, merged);
    this.sightings.push({ kind, time, before: textsIn(this.lines, correction), after: correction.text, patterns: [] });
    return merged;
  }
}

const suspicionsFor = (cleanup: string): SuspicionKind[] =>
  SUSPICION_KINDS.filter((kind) => SUSPICIONS[kind].cleanup === cleanup);

/** Finds the faults in one game's lines, given oldest first, and works out what repairing the chosen kinds leaves. */
export function examine<Stored extends CapturedLine>(
  lines: readonly Stored[],
  chosen: readonly FaultKind[] = FAULT_KINDS,
): Examination<Stored> {
  const transcript = new Transcript<Stored>(lines);
  // Lines that may not be the game's text at all are for the user to judge, so no repair may swallow them.
  for (const kind of suspicionsFor('regex')) transcript.suspect(kind);
  // One fault can hide another. Every repair shortens the text or joins lines, so this ends.
  for (let changed = true; changed;) {
    changed = false;
    for (const kind of FAULT_KINDS) {
      if (!chosen.includes(kind)) transcript.spare(kind);
      else if (transcript.repair(kind)) changed = true;
    }
  }
  for (const kind of suspicionsFor('strip')) transcript.suspect(kind);
  const repaired = [...transcript.repaired.values()].sort((a, b) => a.time - b.time);
  return { sightings: transcript.sightings, repaired };
}
