import autocannon from 'autocannon'
import { orderPath } from '../workloads/order.ts'
import type { WireRequest } from '../workloads/route.ts'

const connections = 10

/** Sends these requests in a cycle to a port on loopback. Every answer must have the given status. */
export async function sendTraffic(
  port: number,
  requests: WireRequest[],
  status: number,
  seconds: number,
): Promise<void> {
  const result = await autocannon({
    url: `http://127.0.0.1:${port}`,
    connections,
    duration: seconds,
    // autocannon stops only when it takes a sample.
    sampleInt: 25,
    // It adds a host and a length of its own.
    requests: requests.map(({ params, query, body, headers: { host, 'content-length': length, ...headers } }) => ({
      method: 'POST',
      path: `${orderPath.replace(/:(\w+)/g, (_, name) => params[name] ?? '')}?${query}`,
      headers,
      body,
    })),
  })
  const statuses = Object.keys(result.statusCodeStats ?? {}).join(', ')
  if (result.errors > 0) throw new Error(`${result.errors} connection errors`)
  if (statuses !== String(status)) throw new Error(`it answers with ${statuses || 'nothing'}, not ${status}`)
}
