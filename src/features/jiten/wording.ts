import { NONE, percent } from '../../text/format';
import type { DeckCoverage } from './vocabularies';

export const JITEN_LICENCE = 'CC BY-SA 4.0';
export const JITEN_CREDIT = `Data from jiten.moe, ${JITEN_LICENCE}`;

export const NO_NEW_WORDS = 'You have met, or know, every word of it.';

/** For a column. Before any word is known, 0% would say nothing of the title. */
export const knownCell = (coverage?: DeckCoverage): string => (coverage?.knowsAny ? percent(coverage.known) : NONE);

export const metCell = (coverage?: DeckCoverage): string => percent(coverage?.met ?? null);
