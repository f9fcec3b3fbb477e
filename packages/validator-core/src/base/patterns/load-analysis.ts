// The build replaces this file by the loader of the same name in lazy/libraries.cjs, and gives the analysis a file of
// its own. That takes about 4% off the work of starting. On the source, require() could not read TypeScript.
import * as analysis from './analysis/analyse.ts'

export function patternAnalysis(): typeof analysis {
  return analysis
}
