import fc from 'fast-check'

/** Names that break code which pastes them into source, or which trusts an object's prototype. */
const awkwardNames = [
  ...['"', "'", '\\', '`', '${', '\n', '\u2028', '\u2029', '*/', '</script>', '\ud800', '😀'],
  ...['__proto__', 'constructor', 'toString', 'length', '', '0', 'a/b', '~0', '$ref'],
]

/** From a small pool, so that a schema and a value often agree on a name. */
export const anyName = fc.oneof(fc.constantFrom('a', 'b', 'c', 'ab', 'kind'), fc.constantFrom(...awkwardNames))

export const anyNumber = fc.oneof(fc.integer({ min: -2, max: 6 }), fc.constantFrom(0.5, 1.5, -0.25, 2 ** 40))

export const anyText = fc.oneof(anyName, fc.constantFrom('1', 'true', 'aaa', '😀😀', '2024-02-29', 'a@example.com'))

export const anyPrimitive = fc.oneof(anyText, anyNumber, fc.constantFrom(null, true, false))

/** `Object.fromEntries` makes `__proto__` an own property, as `JSON.parse` does. */
export function objectOf<Value>(
  value: fc.Arbitrary<Value>,
  size: fc.ArrayConstraints = { maxLength: 3 },
  name: fc.Arbitrary<string> = anyName,
): fc.Arbitrary<Record<string, Value>> {
  return fc.array(fc.tuple(name, value), size).map((entries) => Object.fromEntries(entries))
}

export const anyJson: fc.Arbitrary<unknown> = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: anyPrimitive, weight: 3 },
    fc.array(tie('json'), { maxLength: 3 }),
    objectOf(tie('json')),
  ),
})).json
