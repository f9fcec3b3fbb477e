import type { Server } from 'node:http'

/** Each file in `servers/<framework>/` exports this as `createServer`. The server is not listening yet. */
export type CreateServer = () => Promise<Server>
