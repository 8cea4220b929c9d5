import { messageOf } from '../../errors';
import type { Shell } from './view';

/** A value from the backend. The old one stays up while a new one loads, and only the latest request is ever waiting. */
export class Loader<Value> {
  value: Value | undefined;
  error: string | null = null;
  busy = false;
  private loadedKey: string | null = null;

  constructor(private readonly shell: Shell) {}

  /** Call it when drawing: if the key has changed meanwhile, the frame after a reply asks again. */
  get(keyParts: unknown[], load: () => Promise<Value>): Value | undefined {
    const key = JSON.stringify(keyParts);
    if (key === this.loadedKey || this.busy) return this.value;
    this.busy = true;
    const settle = (value: Value | undefined, error: string | null): void => {
      [this.value, this.error, this.loadedKey, this.busy] = [value, error, key, false];
    };
    this.shell.track(
      load().then(
        (value) => settle(value, null),
        (error: unknown) => settle(undefined, messageOf(error)),
      ),
    );
    return this.value;
  }
}
