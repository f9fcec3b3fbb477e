import type { PartSchema } from '../../validator/part-schema.ts'
import type { Checker } from '../../validator/stages/outcome.ts'
import type { FileBody } from './file-body.ts'
import { type FormSetting, multipartChecker, warningOfText } from './form-checkers.ts'
import { entryFor, FORM_TYPES, isUtf8, MULTIPART_TYPE, parseContentType, URLENCODED_TYPE } from './media-type.ts'

/** Clients choose the headers, so only this many are remembered. */
const MOST_PLANS = 16

/** One entry of `content`. The checkers for forms are made when the first form arrives. */
export interface Content {
  /** The entry's media type or range, without parameters. */
  readonly range: string
  readonly schema: PartSchema
  readonly typed: Checker
  /** Set if the whole body may be a file. */
  readonly file: FileBody | undefined
  /** Set if the schema has a file among its members, though it covers bodies that cannot hold one. */
  readonly isMeantForForms: boolean
  urlencoded?: Checker
  multipart?: Checker
}

/** What to do with the bodies that have one `Content-Type` header. */
export interface Plan {
  readonly header: unknown
  readonly mediaType: string
  readonly isUtf8: boolean
  readonly isForm: boolean
  /** Both are absent if the route does not take this type. */
  readonly content: Content | undefined
  readonly checker: Checker | undefined
}

/** Works out a plan once for each distinct header. A route's clients mostly send the same one. */
export class BodyPlans {
  readonly #content: ReadonlyMap<string, Content>
  readonly #plans = new Map<unknown, Plan>()
  readonly #setting: FormSetting
  #lastPlan: Plan | undefined

  constructor(content: ReadonlyMap<string, Content>, setting: FormSetting) {
    this.#setting = setting
    this.#content = content
  }

  for(header: unknown): Plan {
    const last = this.#lastPlan
    if (last !== undefined && last.header === header) return last
    let plan = this.#plans.get(header)
    if (plan === undefined) {
      plan = this.#makePlan(header)
      // Each multipart header has a boundary of its own, and would only push the others out.
      if (plan.mediaType === MULTIPART_TYPE) return plan
      if (this.#plans.size === MOST_PLANS) this.#plans.clear()
      this.#plans.set(header, plan)
    }
    this.#lastPlan = plan
    return plan
  }

  #makePlan(header: unknown): Plan {
    const contentType = parseContentType(header)
    const { mediaType } = contentType
    const content = entryFor(this.#content, header)
    const checker = content && checkerFor(content, mediaType, this.#setting)
    return { header, mediaType, isUtf8: isUtf8(contentType), isForm: FORM_TYPES.includes(mediaType), content, checker }
  }
}

function checkerFor(content: Content, mediaType: string, setting: FormSetting): Checker {
  const { schema, typed, isMeantForForms } = content
  if (mediaType === MULTIPART_TYPE) {
    content.multipart ??= multipartChecker(schema, setting)
    return content.multipart
  }
  if (mediaType !== URLENCODED_TYPE) return isMeantForForms ? warningOfText(typed, schema, setting) : typed
  // A form that lacks its `enctype` sends a file's name in the file's place.
  content.urlencoded ??= isMeantForForms ? schema.checkerForFiles('form') : schema.checker('form')
  return content.urlencoded
}
