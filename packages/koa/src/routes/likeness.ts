import { isTraced } from '../tracing.ts'
import type { Layer } from './copies.ts'

/** How many of a router's layers, from the first on, `others` could be copies of. `validators` do not count as handlers. */
export function countAlike(sources: readonly Layer[], others: readonly Layer[], validators: WeakSet<object>): number {
  // A parent adds its own `param()` handlers to its copies.
  const handlersOf = ({ stack }: Layer): object[] => stack.filter((each) => !validators.has(each) && !('param' in each))
  const index = sources.findIndex((source, index) => {
    const other = others[index]
    return !(
      other !== undefined &&
      other !== source &&
      other.opts?.prefix === source.opts?.prefix &&
      other.methods.join() === source.methods.join() &&
      couldBeSameHandlers(handlersOf(other), handlersOf(source)) &&
      couldBePathOfCopy(other, source)
    )
  })
  return index === -1 ? sources.length : index
}

/** A copy keeps its source's regular expression until it gets a prefix, which takes the place of `/`. */
function couldBePathOfCopy({ path, regexp }: Layer, source: Layer): boolean {
  if (source.methods.length === 0) return true
  if (path === source.path) return regexp === source.regexp
  return source.path === '/' || String(path).endsWith(String(source.path))
}

function couldBeSameHandlers(others: readonly object[], sources: readonly object[]): boolean {
  return (
    others.length === sources.length && sources.every((source, index) => source === others[index] || isTraced(source))
  )
}
