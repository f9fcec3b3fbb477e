/** Gives a function that finds an object's own symbol by its description. Each copy of a package has another. */
export function symbolFinder(description: string): (holder: object) => symbol | undefined {
  let last: symbol | undefined
  return (holder) => {
    if (last !== undefined && last in holder) return last
    last = Object.getOwnPropertySymbols(holder).find((each) => each.description === description)
    return last
  }
}
