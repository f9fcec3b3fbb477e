import * as analysis from './analysis/analyse.ts'

export function patternAnalysis(): typeof analysis {
  return analysis
}
