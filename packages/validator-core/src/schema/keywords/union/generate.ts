import { type Code, code, either, ensure, lines, literal, when } from '../../../base/code/code.ts'
import type { Generator, Subject } from '../../../base/graph/generator.ts'
import type { SchemaNode } from '../../../base/graph/model.ts'
import { idsOf } from '../../../base/graph/node.ts'
import type { Tag } from '../../../base/graph/outline.ts'
import { NOT_JSON, OBJECT, type TypeSet } from '../../../base/json/type-set.ts'
import { remember } from '../../../base/support/remember.ts'
import type { Union } from './union.ts'

/** Branches on the value's type, and then on its tag, so that only the branches it can match are tried. */
export function generateUnion(union: Union, subject: Subject, generator: Generator): Code {
  const cases = new Map<string, { types: TypeSet; nodes: readonly SchemaNode[]; tag: Tag | undefined }>()
  for (let type = 1; type <= NOT_JSON; type *= 2) {
    if (!(subject.types & type)) continue
    const nodes = union.ofType(type)
    const tag = type === OBJECT ? union.tag : undefined
    remember(cases, tag ? 'tagged' : idsOf(nodes), () => ({ types: 0, nodes, tag })).types |= type
  }
  // The case that takes every other type comes last, where it needs no test.
  const ordered = [...cases.values()].sort((one, other) => (one.types & NOT_JSON) - (other.types & NOT_JSON))
  return ordered.reduceRight((otherwise, { types, nodes, tag }, index) => {
    const narrowed = { ...subject, types }
    const body = tag ? switchOnTag(union, tag, narrowed, generator) : tryBranches(union, nodes, narrowed, generator)
    return index === ordered.length - 1 ? body : when(generator.isType(subject, types), body, otherwise)
  }, code``)
}

function switchOnTag(union: Union, tag: Tag, object: Subject, generator: Generator): Code {
  const cases = new Map<string, { labels: Code[]; nodes: readonly SchemaNode[] }>()
  const add = (label: Code, nodes: readonly SchemaNode[]): void => {
    remember(cases, idsOf(nodes), () => ({ labels: [], nodes })).labels.push(label)
  }
  for (const [value, nodes] of tag.byValue) add(code`case ${literal(value)}:`, nodes)
  add(code`case undefined:`, tag.optional)
  add(code`default:`, tag.open)
  const clauses = [...cases.values()].map(
    ({ labels, nodes }) => code`${lines(labels)} {\n${tryBranches(union, nodes, object, generator)}\nbreak;\n}`,
  )
  return code`switch (${generator.member(object, tag.property)}) {\n${lines(clauses)}\n}`
}

function tryBranches(
  { isExclusive }: Union,
  nodes: readonly SchemaNode[],
  subject: Subject,
  generator: Generator,
): Code {
  if (nodes.length === 1) return generator.check(nodes[0] as SchemaNode, subject)
  const tests = nodes.map((node) => generator.test(node, subject))
  if (!isExclusive) return ensure(either(tests))
  return ensure(code`${tests.reduce((sum, test) => code`${sum} + (${test} ? 1 : 0)`, code`0`)} === 1`)
}
