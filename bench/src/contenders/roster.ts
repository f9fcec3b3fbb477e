import { load, type ModuleSystem, modulesIn } from '../harness/modules.ts'
import { type Settings, select } from '../harness/settings.ts'
import type { Validator } from './validator.ts'

/** The selected contenders in a folder of `contenders/`, with Gatepost first. */
export function roster(folder: string, { contenders }: Settings): string[] {
  const names = select(modulesIn(`contenders/${folder}`), contenders)
  return names.sort((a, b) => Number(b === 'gatepost') - Number(a === 'gatepost'))
}

export async function loadValidator(name: string, system?: ModuleSystem): Promise<Validator> {
  return (await load<{ validator: Validator }>(`contenders/validators/${name}`, system)).validator
}
