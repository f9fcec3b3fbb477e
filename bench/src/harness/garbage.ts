import { GCProfiler, getHeapStatistics } from 'node:v8'

export function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('This probe needs --expose-gc.')
  globalThis.gc()
}

export function heapBytes(): number {
  return getHeapStatistics().used_heap_size
}

/** The bytes that some work allocates on the heap, including those collected while it runs. */
export function bytesAllocatedBy(work: () => void): number {
  const profiler = new GCProfiler()
  profiler.start()
  const before = heapBytes()
  work()
  const growth = heapBytes() - before
  const collections = profiler.stop()?.statistics ?? []
  return collections.reduce(
    (total, { beforeGC, afterGC }) =>
      total + beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize,
    growth,
  )
}
