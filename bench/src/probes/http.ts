import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expose } from '../harness/expose.ts'
import { load } from '../harness/modules.ts'

const methods = {
  /** Answers with the port. */
  async listen(module: string, ...parameters: string[]): Promise<number> {
    const { createServer } = await load<{ createServer(...given: string[]): Promise<Server> }>(`contenders/${module}`)
    const server = await createServer(...parameters)
    // Connections wait while the other servers take their turns.
    server.keepAliveTimeout = 600_000
    await once(server.listen(0, '127.0.0.1'), 'listening')
    return (server.address() as AddressInfo).port
  },

  /** The CPU time so far, in all threads and in the kernel. */
  cpuMicroseconds(): number {
    const { user, system } = process.cpuUsage()
    return user + system
  },
}

export type HttpProbe = typeof methods

expose(methods)
