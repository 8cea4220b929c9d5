let counting = new Uint32Array(0);

/** The indices 0 to `count - 1`, as a read-only view of one shared array. */
export function allLines(count: number): Uint32Array {
  if (counting.length < count) counting = new Uint32Array(count * 2).map((_, index) => index);
  return counting.subarray(0, count);
}
