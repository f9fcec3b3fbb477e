import type { Server } from 'node:http'

export type Treatment = 'unvalidated' | 'checked' | 'filtered' | 'built-in'

/** Each file in `responders/` exports this as `createServer`. The server answers `GET /` with a listing. */
export type CreateResponder = (treatment: Treatment, listing: string) => Promise<Server>
