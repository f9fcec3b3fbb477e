import { Agent, request as httpRequest } from 'node:http'
import { toWire } from '../workloads/routes/kind.ts'
import type { Validity } from '../workloads/routes/kinds.ts'
import { servedRoutes } from '../workloads/routes/served.ts'
import { pick, times } from '../workloads/values.ts'

export interface Message {
  method: string
  path: string
  headers: Record<string, string>
  body: string
}

const connections = 10

/** Requests that go round the served routes, and round the samples of each. */
export function mixedRequests(validity: Validity, count: number): Message[] {
  return times(count, (index) => {
    const { method, path, kind } = pick(servedRoutes, index)
    const sample = pick(kind[validity], Math.floor(index / servedRoutes.length))
    const { params, query, headers, body } = toWire(kind, sample)
    const filled = path.replace(/:(\w+)/g, (_, name) => params[name] ?? '')
    return { method, path: query ? `${filled}?${query}` : filled, headers, body }
  })
}

/** Keeps connections open to one server on loopback. */
export class Client {
  readonly #agent = new Agent({ keepAlive: true, maxSockets: connections })
  readonly #port: number

  constructor(port: number) {
    this.#port = port
  }

  get origin(): string {
    return `http://127.0.0.1:${this.#port}`
  }

  /** Every answer must have the given status. */
  async send(messages: Message[], status: number): Promise<void> {
    await Promise.all(messages.map((message) => this.#exchange(message, status)))
  }

  close(): void {
    this.#agent.destroy()
  }

  #exchange({ body, ...head }: Message, status: number): Promise<void> {
    return new Promise((resolve, reject) => {
      httpRequest({ ...head, host: '127.0.0.1', port: this.#port, agent: this.#agent }, (response) => {
        if (response.statusCode !== status) reject(new Error(`${head.path} gets ${response.statusCode}, not ${status}`))
        response.on('end', resolve).on('error', reject).resume()
      })
        .on('error', reject)
        .end(body)
    })
  }
}
