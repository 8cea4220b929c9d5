import { digest } from './digest';
import type { Task } from './progress';

/** An input that is too large to compare, or is not plain data, with a key that changes whenever it does. */
export class Keyed<Value> {
  constructor(
    readonly value: Value,
    readonly key: string,
  ) {}
}

/** The arguments of a computation, each as plain data or as a `Keyed`. */
type Inputs<Values> = { [Name in keyof Values]: Values[Name] | Keyed<Values[Name]> };

const isPlain = (value: object): boolean => Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;

/** Spells out what JSON would drop or confuse. */
function comparable(name: string, value: unknown): unknown {
  if (value instanceof Keyed) return { key: value.key };
  if (value instanceof Map || value instanceof Set) return [...value];
  if (typeof value === 'number' && !Number.isFinite(value)) return { number: String(value) };
  if (typeof value === 'function' || (typeof value === 'object' && value !== null && !isPlain(value)))
    throw new TypeError(`The input "${name}" is not plain data, so it must be Keyed.`);
  return value;
}

/** A short text that differs whenever the inputs do, and is the same in every run, so results can be saved under it. */
export const keyOf = (inputs: object): string => digest(JSON.stringify(inputs, comparable));

type ValuesOf<Given> = { [Name in keyof Given]: Given[Name] extends Keyed<infer Value> ? Value : Given[Name] };

/** The inputs as a computation takes them, with each `Keyed` replaced by its value. */
export function valuesOf<Given extends object>(inputs: Given): ValuesOf<Given> {
  const entries = Object.entries(inputs).map(([name, input]) => [name, input instanceof Keyed ? input.value : input]);
  return Object.fromEntries(entries) as ValuesOf<Given>;
}

/**
 * Keeps the last result of a function for each owner, such as a cache file, until the inputs differ. The key is made of
 * all the inputs, and a memo is declared at the top of a module, where its function has nothing else to read.
 * A promise is shared while it is pending, and forgotten if it rejects.
 */
export class Memo<Values extends object, Result, Owner extends object = object> {
  private readonly entries = new WeakMap<Owner, { key: string; result: Result }>();

  /** `isFinal` is false for a promised result that may be better next time, though the inputs are the same. */
  constructor(
    private readonly compute: (values: Values, owner: Owner, task: Task) => Result,
    private readonly isFinal: (result: Awaited<Result>) => boolean = () => true,
  ) {}

  get(owner: Owner, inputs: Inputs<Values>, task: Task = {}): Result {
    const key = keyOf(inputs);
    const last = this.entries.get(owner);
    if (last?.key === key) return last.result;
    const entry = { key, result: this.compute(valuesOf(inputs) as Values, owner, task) };
    this.entries.set(owner, entry);
    if (entry.result instanceof Promise) {
      const forget = (): unknown => this.entries.get(owner) === entry && this.entries.delete(owner);
      entry.result.then((result: Awaited<Result>) => this.isFinal(result) || forget(), forget);
    }
    return entry.result;
  }

  /** The owner's latest result, whatever its inputs were. */
  last(owner: Owner): Result | undefined {
    return this.entries.get(owner)?.result;
  }
}
