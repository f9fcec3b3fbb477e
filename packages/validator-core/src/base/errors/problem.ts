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

/** Listed here, since the core also runs where there is no `node:http`. */
const titles: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  402: 'Payment Required',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  407: 'Proxy Authentication Required',
  408: 'Request Timeout',
  409: 'Conflict',
  410: 'Gone',
  411: 'Length Required',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  414: 'URI Too Long',
  415: 'Unsupported Media Type',
  416: 'Range Not Satisfiable',
  417: 'Expectation Failed',
  418: "I'm a Teapot",
  421: 'Misdirected Request',
  422: 'Unprocessable Content',
  423: 'Locked',
  424: 'Failed Dependency',
  425: 'Too Early',
  426: 'Upgrade Required',
  428: 'Precondition Required',
  429: 'Too Many Requests',
  431: 'Request Header Fields Too Large',
  451: 'Unavailable For Legal Reasons',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
  505: 'HTTP Version Not Supported',
  506: 'Variant Also Negotiates',
  507: 'Insufficient Storage',
  508: 'Loop Detected',
  510: 'Not Extended',
  511: 'Network Authentication Required',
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
