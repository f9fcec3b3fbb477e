const PASSING = Symbol('gatepost.passing')

/**
 * Express sets the prototype of each `req` and `res`. From then on V8 makes a new hidden class for every property that
 * is added to one, and no code that reads it finds its cache again. Deleting a property turns the object into a hash
 * table, which takes further properties for next to nothing. The object is otherwise as it was.
 */
export function expectMoreProperties(object: object): void {
  const holder = object as { [PASSING]?: true }
  holder[PASSING] = true
  delete holder[PASSING]
}
