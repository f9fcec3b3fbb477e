import type { Issue } from './issue.ts'

type Public<Each> = Each extends Issue ? Pick<Each, 'in' | 'pointer' | 'keyword' | 'params' | 'message'> : never

/** An RFC 9457 problem, sent as `application/problem+json`. */
export interface ProblemDetails {
  readonly type: string
  readonly title: string
  readonly status: number
  readonly detail: string
  readonly issues: readonly Public<Issue>[]
  readonly truncated?: true
}

const titles: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  406: 'Not Acceptable',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
}

/** With the type `about:blank`, the title is the status's own phrase (RFC 9457, section 4.2.1). */
export function problem(
  status: number,
  detail: string,
  issues: readonly Issue[] = [],
  truncated = false,
): ProblemDetails {
  return {
    type: 'about:blank',
    title: titles[status] ?? 'Invalid Request',
    status,
    detail,
    issues: issues.map(
      ({ in: part, pointer, keyword, params, message }) =>
        ({ in: part, pointer, keyword, params, message }) as Public<Issue>,
    ),
    ...(truncated && { truncated }),
  }
}
