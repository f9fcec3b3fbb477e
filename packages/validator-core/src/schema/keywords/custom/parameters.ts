const SIMPLE_PARAMETERS = /^(?:function\b)?[\s\w$]*\(([\s\w$,]*)\)|^([\w$]+)\s*=>/

/**
 * Whether a function surely cannot see more than its first few arguments. Its `length` would not tell, as that leaves
 * out a rest or a default parameter, and a bound function or a mock hides what it passes on.
 */
export function takesAtMost(count: number, callback: object): boolean {
  const source = Function.prototype.toString.call(callback)
  const [, listed, lone] = SIMPLE_PARAMETERS.exec(source) ?? []
  const names = (listed ?? lone)?.split(',').filter((name) => name.trim() !== '')
  return names !== undefined && names.length <= count && !/\barguments\b|\beval\b|\[native code]/.test(source)
}
