/** A promise is an object without members, so it would pass any schema whose properties are optional. */
export function refuseUnawaited(part: string, value: unknown): void {
  if (value instanceof Promise) throw new TypeError(`The request's "${part}" is a promise. Await it before validation.`)
}
