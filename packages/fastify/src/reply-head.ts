import type { RawResponse } from '@gatepost/validator-core/adapter'
import type { FastifyReply } from 'fastify'

/** A reply keeps its headers apart from Node's response. */
export class ReplyHead implements RawResponse {
  readonly #reply: FastifyReply

  constructor(reply: FastifyReply) {
    this.#reply = reply
  }

  get statusCode(): number {
    return this.#reply.statusCode
  }

  set statusCode(status: number) {
    this.#reply.code(status)
  }

  get headersSent(): boolean {
    return this.#reply.raw.headersSent
  }

  getHeaders(): ReturnType<RawResponse['getHeaders']> {
    return this.#reply.getHeaders()
  }

  setHeader(name: string, value: unknown): void {
    this.#reply.header(name, value)
  }

  removeHeader(name: string): void {
    this.#reply.removeHeader(name)
    this.#reply.raw.removeHeader(name)
  }
}
