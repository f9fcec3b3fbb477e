import { compile, compileRequest, type JsonSchema, type RequestOptions, type RouteSpec } from '@gatepost/validator-core'
import { jsonBody, problemResponse, type RouteValues } from '@gatepost/validator-core/adapter'
import type { MiddlewareObj } from '@middy/core'
import type { APIGatewayProxyEventV2 as Event, APIGatewayProxyStructuredResultV2 as Result } from 'aws-lambda'

const SERVER_ERROR = JSON.stringify({ type: 'about:blank', title: 'Internal Server Error', status: 500 })

/** Middy middleware for an HTTP API. It checks the context, puts the decoded event in `valid`, and checks the response. */
export function validate<const Spec extends RouteSpec<Event>>(
  spec: Spec,
  { context = true, ...options }: RequestOptions<Event> & { context?: JsonSchema } = {},
): MiddlewareObj<Event & { valid: RouteValues<Spec> }, Result> {
  const route = compileRequest<Spec, object, Event>(spec, options)
  const environment = compile(context)
  return {
    async before({ event, context }) {
      const { issues } = environment.validate(context)
      if (issues) throw new Error('The Lambda context does not match its schema.', { cause: issues })
      const { pathParameters: params, queryStringParameters: query, headers, isBase64Encoded } = event
      const text = isBase64Encoded ? Buffer.from(event.body ?? '', 'base64').toString() : event.body
      const body = spec.body && jsonBody(text, headers)
      const result = await route.validateAsync({ ...event, params, query, body }, { context: event })
      if (!result.ok) throw result.error
      event.valid = result.value
    },
    async after(request) {
      const { event, response } = request
      // API Gateway sends a result that has no status as the JSON body of a 200.
      const sent = response?.statusCode ? { ...response, status: response.statusCode } : { status: 200, body: response }
      const { error, text } = await route.validateResponseAsync(sent, { context: event })
      if (error) throw error
      if (text === undefined) return
      const head = response?.statusCode
        ? response
        : { statusCode: 200, headers: { 'content-type': 'application/json' } }
      request.response = { ...head, body: text }
    },
    onError(request) {
      if (request.response !== undefined) return
      const problem = problemResponse(request.error, request.event.headers)
      if (problem === undefined) console.error(request.error)
      const { status = 500, headers = { 'content-type': 'application/problem+json' }, body } = problem ?? {}
      request.response = { statusCode: status, headers, body: body ?? SERVER_ERROR }
    },
  }
}
