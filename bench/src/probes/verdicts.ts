import { isDeepStrictEqual } from 'node:util'
import { loadValidator } from '../contenders/roster.ts'
import { expose } from '../harness/expose.ts'
import { damage } from '../workloads/damage.ts'
import { readDataSet } from '../workloads/data-sets.ts'

let isValid: (document: unknown) => boolean
let texts: string[]
let documents: unknown[]

function parseDocuments(): unknown[] {
  return texts.map((text) => JSON.parse(text))
}

function countValid(): number {
  let valid = 0
  for (const document of documents) if (isValid(document)) valid++
  return valid
}

const methods = {
  async prepare(contender: string, name: string, corpus?: string): Promise<void> {
    const dataSet = readDataSet(name, corpus)
    isValid = await (await loadValidator(contender)).compileVerdict(dataSet.schema)
    texts = dataSet.documents
    documents = parseDocuments()
  },

  /** Nanoseconds a document. */
  measure(milliseconds: number): number {
    const start = performance.now()
    let passes = 0
    let elapsed: number
    do {
      const refused = documents.length - countValid()
      if (refused > 0) throw new Error(`it refuses ${refused} of ${documents.length} valid documents`)
      passes++
      elapsed = performance.now() - start
    } while (elapsed < milliseconds)
    return (elapsed * 1e6) / (passes * documents.length)
  },

  judgeDamagedCopies(): boolean[] {
    if (!isDeepStrictEqual(documents, parseDocuments())) throw new Error('it changes the documents')
    return texts.map((text, index) => isValid(damage(text, index)))
  },
}

export type VerdictsProbe = typeof methods

expose(methods)
