/** The wanted name, or else the first of `name2`, `name3` and so on that is free. */
export function unusedName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted
  for (let count = 2; isTaken(name); count++) name = `${wanted}${count}`
  return name
}
