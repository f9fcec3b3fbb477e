export interface Matcher {
  test(text: string): boolean
}
