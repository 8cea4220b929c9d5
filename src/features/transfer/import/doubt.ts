import { UserError } from '../../../core/errors';
import type { ImportOptions } from './options';

export interface Answer {
  label: string;
  options: ImportOptions;
}

/** Something about a file that only its owner can settle. The dashboard asks it; a command names the option. */
export interface Question {
  cause: string;
  answers: Answer[];
}

export class Doubt extends UserError {
  readonly question: Question;

  constructor(cause: string, advice: string, answers: Answer[]) {
    super(`${cause}; ${advice}.`);
    this.question = { cause, answers };
  }
}
