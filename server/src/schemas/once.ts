/**
 * Works a value out once for each object, and keeps it as long as that object lives. A value that
 * turns out to need itself, as in a faulty schema, is given `circular`.
 */
export function once<Key extends object, Value>(
  make: (key: Key) => Value,
  circular?: Value,
): (key: Key) => Value {
  const known = new WeakMap<Key, Value | undefined>();
  return (key) => {
    if (known.has(key)) return known.get(key) as Value;
    if (circular !== undefined) known.set(key, circular);
    const value = make(key);
    known.set(key, value);
    return value;
  };
}
