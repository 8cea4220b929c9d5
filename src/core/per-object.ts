/** Works a result out once for each object, which must never change, and keeps it for as long as the object lives. */
export function perObject<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => results.get(key) ?? results.set(key, compute(key)).get(key)!;
}
