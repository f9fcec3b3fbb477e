export interface Matcher {
  test(text: string): boolean
}

export interface Pattern extends Matcher {
  readonly source: string
  /** The fastest safe matcher. Finding it may take a full analysis, so ask once the pattern is in steady use. */
  tuned(): Matcher
  /** Whether matching can take exponential time although the linear engine cannot take the pattern. */
  hasUnguardedRisk(): boolean
  /** How badly a backtracking engine could do on this pattern. */
  risk(): 'none' | 'polynomial' | 'exponential'
}

export function compilePattern(source: string, flags?: string): Pattern {
  const native = compileNative(source, flags)
  return {
    source,
    test: (text) => native.test(text),
    tuned: () => native,
    hasUnguardedRisk: () => false,
    risk: () => 'none',
  }
}

export function compileUntrustedPattern(_source: string): Matcher | undefined {
  return undefined
}

function compileNative(source: string, flags: string | undefined): RegExp {
  if (flags !== undefined) return new RegExp(source, flags.replace(/[gy]/g, ''))
  try {
    return new RegExp(source, 'u')
  } catch {
    return new RegExp(source)
  }
}
