export type Methods = Record<string, (...args: never[]) => unknown>
export type Call = { method: string; args: never[] }
export type Reply = { value: unknown } | { failure: string }

/** Lets the suite that started this process call these methods, one at a time. */
export function expose(methods: Methods): void {
  process.on('message', async ({ method, args }: Call) => {
    try {
      process.send?.({ value: await methods[method]?.(...args) } satisfies Reply)
    } catch (error) {
      process.send?.({ failure: error instanceof Error ? error.message : String(error) } satisfies Reply)
    }
  })
  process.on('disconnect', () => process.exit())
}
