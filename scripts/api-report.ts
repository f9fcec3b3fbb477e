// Writes the public API of each built package to api/, or with --check fails if what is there differs.

import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import ts from 'typescript'
import { type Package, root, workspacePackages } from './packages/manifests.ts'

const printer = ts.createPrinter({ removeComments: true })

function report({ name, folder, entries }: Package): string {
  const files = entries.map(({ file }) => join(folder, file.replace(/\.mjs$/, '.d.mts')))
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [] })
  const checker = program.getTypeChecker()
  const resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const isOwn = (node: ts.Node): boolean => node.getSourceFile().fileName.startsWith(join(folder, 'dist'))
  const reached = new Set<ts.Node>()
  const reach = (symbol: ts.Symbol | undefined): void => {
    for (const declaration of (symbol && resolve(symbol).declarations) ?? []) {
      const statement = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration
      if (isOwn(statement) && ts.isSourceFile(statement.parent ?? statement)) reached.add(statement)
    }
  }

  const lists = entries.map(({ specifier }, index) => {
    const module = checker.getSymbolAtLocation(
      program.getSourceFile(files[index] as string) as ts.SourceFile,
    ) as ts.Symbol
    const exported = checker.getExportsOfModule(module)
    exported.forEach(reach)
    return `- \`${specifier}\`: ${exported
      .map((symbol) => symbol.name)
      .sort()
      .join(', ')}`
  })
  const follow = (node: ts.Node): void =>
    ts.isIdentifier(node) ? reach(checker.getSymbolAtLocation(node)) : ts.forEachChild(node, follow)
  // A Set also visits what is added meanwhile.
  for (const statement of reached) if (!computesTypes(statement)) follow(statement)

  const declarations = [...reached].map(print).sort((one, other) => (sortKey(one) < sortKey(other) ? -1 : 1))
  return [
    `# ${name}`,
    'Written by `npm run api`.',
    lists.join('\n'),
    `\`\`\`ts\n${declarations.join('\n')}\n\`\`\`\n`,
  ].join('\n\n')
}

/** How such a type is worked out is no part of the API. The type tests hold its results. */
function computesTypes(statement: ts.Node): boolean {
  const isConditional = (node: ts.Node): boolean =>
    ts.isConditionalTypeNode(node) || ts.forEachChild(node, isConditional) === true
  return ts.isTypeAliasDeclaration(statement) && isConditional(statement.type)
}

function print(statement: ts.Node): string {
  const shown =
    ts.isTypeAliasDeclaration(statement) && computesTypes(statement)
      ? ts.factory.createTypeAliasDeclaration(
          undefined,
          statement.name,
          statement.typeParameters,
          ts.factory.createTypeReferenceNode('Computed'),
        )
      : statement
  // The bundler numbers names that clash, which says nothing about the API.
  return printer.printNode(ts.EmitHint.Unspecified, shown, statement.getSourceFile()).replace(/(\w)\$\d+/g, '$1')
}

function sortKey(declaration: string): string {
  return declaration.replace(/^(?:declare |export )*\w+ /, '')
}

for (const each of workspacePackages()) {
  const file = join(root, 'api', `${basename(each.folder)}.md`)
  const text = report(each)
  if (!process.argv.includes('--check')) writeFileSync(file, text)
  else if (existsSync(file) && readFileSync(file, 'utf8') === text) console.log(`ok   ${each.name}`)
  else {
    console.error(
      `The public API of ${each.name} has changed. If that is meant, run "npm run api" and commit the result.`,
    )
    process.exitCode = 1
  }
}
