/** Equality of plain data. Typed arrays, which can be large, are the same only if they are one object. */
export function same(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b || ArrayBuffer.isView(a) || ArrayBuffer.isView(b))
    return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => key in b && same(value, Reflect.get(b, key)))
  );
}
