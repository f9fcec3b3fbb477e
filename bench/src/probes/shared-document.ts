import { readFileSync } from 'node:fs'
import { createValidate } from '@gatepost/express'
import { compile, compileRequest, type Options } from '@gatepost/validator-core'
import { expose } from '../harness/expose.ts'
import { collectGarbage, heapBytes } from '../harness/garbage.ts'
import type { Schema } from '../workloads/route.ts'

export interface Cost {
  routes: number
  cpuMilliseconds: number
  /** What the validators keep, after a full collection. */
  heapBytes: number
  /** The most memory that the whole process had. */
  peakBytes: number
}

/** Each way declares all the references, and answers with what an application would keep. */
const ways = {
  'one compile': (references: Schema[], options: Options): unknown =>
    compile({ properties: Object.fromEntries(references.entries()) }, options),
  compileRequest: (references: Schema[], options: Options): unknown =>
    references.map((body) => compileRequest({ body }, options)),
  createValidate(references: Schema[], options: Options): unknown {
    const validate = createValidate(options)
    return references.map((body) => validate({ body }))
  },
}

export type Way = keyof typeof ways

const kept: unknown[] = []

const methods = {
  measure(file: string, way: Way, mostRoutes: number): Cost {
    const document = JSON.parse(readFileSync(file, 'utf8'))
    const names = Object.keys(document.components?.schemas ?? {}).slice(0, mostRoutes)
    const references = names.map((name) => ({ $ref: `api#/components/schemas/${encodeURIComponent(name)}` }))
    if (references.length === 0) throw new Error('the document has no components.schemas')
    kept.push(document)
    collectGarbage()
    const heapBefore = heapBytes()

    const start = process.cpuUsage()
    kept.push(ways[way](references, { schemas: { api: document }, strict: false }))
    const { user, system } = process.cpuUsage(start)

    collectGarbage()
    return {
      routes: references.length,
      cpuMilliseconds: (user + system) / 1000,
      heapBytes: heapBytes() - heapBefore,
      peakBytes: process.resourceUsage().maxRSS * 1024,
    }
  },
}

export type SharedDocumentProbe = typeof methods

expose(methods)
