import { gatepost } from '@gatepost/build'
import { build } from 'esbuild'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { command } from '../test-support/command.ts'
import { Folder } from '../test-support/folder.ts'

test('the declarations of the command and of the plugin give exact types', async () => {
  const folder = new Folder({
    'schemas/users/user.json': {
      type: 'object',
      properties: {
        role: { enum: ['admin', '*/ </script>\u2028'], default: 'admin' },
        home: { $ref: '../address.yaml' },
        born: { $ref: '../common.ts#/day' },
        boss: { $ref: 'user.json' },
      },
      required: ['home'],
    },
    'schemas/address.yaml': 'type: object\nproperties: { zip: { $ref: "urn:example:zip" } }\nrequired: [zip]',
    'schemas/common.ts': `export const day = { type: 'string', format: 'date', decode: 'date' }
      export const zip = { type: 'integer' }
      export const holder = { $defs: { zip: { $id: 'urn:example:zip', ...zip } } }`,
    'empty.js': '',
    'main.mts': `
      import { compileRequest, type Infer } from '@gatepost/validator-core'
      import user from './out/users/user.mjs'
      import imported from '$schemas/users/user'
      import { zip } from '$schemas/common'
      import { day } from '$schemas/common.ts?raw'

      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
      const same = <Expected,>() => <Actual,>(_: Actual, ...proof: Same<Actual, Expected> extends true ? [] : [never]) => proof

      const result = compileRequest({ body: user }).validate({})
      if (result.ok) {
        const { body } = result.value
        same<'admin' | '*/ </script>\\u2028'>()(body.role)
        same<{ zip: number }>()(body.home)
        same<Date | undefined>()(body.born)
        same<number | undefined>()(body.boss?.boss?.home.zip)
        // @ts-expect-error
        body.rol
      }
      same<number>()(({} as Infer<typeof imported>).home.zip)
      declare const unchecked: unknown
      if (zip.is(unchecked)) same<number>()(unchecked)
      same<'date'>()(day.format)`,
  })
  await command(folder, 'compile schemas -o out --defaults')
  await build({ absWorkingDir: folder.path, entryPoints: ['empty.js'], write: false, plugins: [gatepost.esbuild()] })
  const files = [folder.at('main.mts'), folder.at('gatepost-schemas.d.ts'), folder.at('out/users/user.d.mts')]
  const program = ts.createProgram(files, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    lib: ['lib.es2023.d.ts'],
  })
  const diagnostics = files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
  expect(diagnostics.map(({ file, start, messageText }) => [file?.text.slice(start, start + 60), messageText])).toEqual(
    [],
  )
})
