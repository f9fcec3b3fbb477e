import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import type { CreateServer } from '../contenders/server.ts'
import { expose } from '../harness/expose.ts'
import { load } from '../harness/modules.ts'

const methods = {
  /** Answers with the port. */
  async listen(framework: string, contender: string): Promise<number> {
    const { createServer } = await load<{ createServer: CreateServer }>(`contenders/servers/${framework}/${contender}`)
    const server = await createServer()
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
