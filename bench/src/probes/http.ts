import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import type { CreateServer } from '../contenders/server.ts'
import { expose } from '../harness/expose.ts'
import { load } from '../harness/modules.ts'

export interface Usage {
  requestsPerSecond: number
  cpuMicrosecondsPerRequest: number
}

// A round runs from its first request to its last, which leaves out the load generator's own start and end.
let requests = 0
let firstAt = 0
let lastAt = 0
let cpuAtFirst: NodeJS.CpuUsage

function countRequest(): void {
  lastAt = performance.now()
  if (requests++ > 0) return
  firstAt = lastAt
  cpuAtFirst = process.cpuUsage()
}

const methods = {
  /** Answers with the port. */
  async listen(framework: string, contender: string): Promise<number> {
    const { createServer } = await load<{ createServer: CreateServer }>(`contenders/servers/${framework}/${contender}`)
    const server = await createServer()
    await once(server.prependListener('request', countRequest).listen(0, '127.0.0.1'), 'listening')
    return (server.address() as AddressInfo).port
  },

  startRound(): void {
    requests = 0
  },

  endRound(): Usage {
    const { user, system } = process.cpuUsage(cpuAtFirst)
    return {
      requestsPerSecond: ((requests - 1) * 1000) / (lastAt - firstAt),
      cpuMicrosecondsPerRequest: (user + system) / requests,
    }
  },
}

export type HttpProbe = typeof methods

expose(methods)
