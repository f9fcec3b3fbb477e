/** 100 kB of one repeated unit between a start and an end. */
function long(start: string, unit: string, end: string): string {
  return start + unit.repeat(Math.ceil(100_000 / unit.length)) + end
}

/** For each format, a text that looks right for as long as the format allows, and is wrong. */
export const nearMisses: Record<string, () => string> = {
  'date-time': () => long('2025-01-01T10:00:00.', '1', '+25:00'),
  date: () => long('2025-01-', '0', '1'),
  time: () => long('10:00:00.', '1', '+25:00'),
  duration: () => long('P', '1', 'X'),
  email: () => long('a@', 'a.', '-'),
  'idn-email': () => long('ü@', 'ü.', '-'),
  hostname: () => long('', 'a.', '-'),
  'idn-hostname': () => long('', 'ü', '-'),
  ipv4: () => long('', '1.', 'x'),
  ipv6: () => long('', '1:', 'x'),
  uri: () => long('https://example.com', '/a', '%'),
  'uri-reference': () => long('//', 'a:', '%'),
  iri: () => long('https://example.com', '/ü', '%'),
  'iri-reference': () => long('//', 'ü:', '%'),
  'uri-template': () => long('/{', 'a,', ''),
  uuid: () => long('123e4567-e89b-42d3-a456-', 'a', 'x'),
  'json-pointer': () => long('', '/a~0', '~'),
  'relative-json-pointer': () => long('1', '/a~0', '~'),
  regex: () => long('', '(?:a|b)', '('),
  byte: () => long('', 'QUJD', '!'),
  url: () => long('https://', 'a.', ' '),
  'iso-time': () => long('10:00:00.', '1', 'x'),
  'iso-date-time': () => long('2025-01-01T10:00:00.', '1', 'x'),
}
