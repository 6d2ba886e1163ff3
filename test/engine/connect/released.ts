import { readFileSync } from 'node:fs';

/** By client, the project's files as release 0.1.0 wrote them. */
export const RELEASED = JSON.parse(
  readFileSync(new URL('../../fixtures/connected-0.1.0.json', import.meta.url), 'utf8'),
);
