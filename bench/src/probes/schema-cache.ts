import { compileRequest } from '@gatepost/validator-core'
import { expose } from '../harness/expose.ts'
import { collectGarbage, heapBytes } from '../harness/garbage.ts'
import type { Schema } from '../workloads/route.ts'

export interface Reading {
  schemas: number
  heapBytes: number
  microsecondsPerSchema: number
}

// Patterns differ too, so that every cache behind the schema cache is put to the test.
function schemaFor(tenant: unknown): Schema {
  return {
    type: 'object',
    required: ['tenant', 'code'],
    properties: {
      tenant: { const: tenant },
      code: { type: 'string', pattern: `^T${tenant}-[a-z]+$` },
      [`custom${tenant}`]: { type: 'string', format: 'email' },
    },
  }
}

const route = compileRequest({ body: (context: unknown) => schemaFor(context) })
let tenants = 0

const methods = {
  /** Serves this many new tenants, and reads the heap after a full collection. */
  async serve(count: number): Promise<Reading> {
    const start = performance.now()
    for (const end = tenants + count; tenants < end; tenants++) {
      // Every other body belongs to the tenant before, whose schema must not be the one applied.
      const owner = tenants - (tenants % 2)
      const result = await route.validateAsync({ body: { tenant: owner, code: `T${owner}-abc` } }, { context: tenants })
      if (result.ok !== (owner === tenants)) throw new Error(`wrong verdict for tenant ${tenants}`)
    }
    const microsecondsPerSchema = ((performance.now() - start) * 1000) / count
    collectGarbage()
    return { schemas: tenants, heapBytes: heapBytes(), microsecondsPerSchema }
  },
}

export type SchemaCacheProbe = typeof methods

expose(methods)
