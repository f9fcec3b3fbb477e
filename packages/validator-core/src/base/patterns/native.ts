/** A `RegExp`, or what stands in for one. */
export interface Matcher {
  test(text: string): boolean
}

/** Throws a `SyntaxError`. Flags that would make the result stateful are dropped. */
export function compileNative(source: string, flags?: string): RegExp {
  if (flags !== undefined) return new RegExp(source, flags.replace(/[dgy]/g, ''))
  try {
    return new RegExp(source, 'u')
  } catch {
    return new RegExp(source)
  }
}
