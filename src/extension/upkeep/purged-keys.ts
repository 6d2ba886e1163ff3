import type { Projects } from '../projects';

const MEMORY_ID = /\bm-[0-9a-z]{8}\b/g;

/** Those of the keys that name a purged memory. One that is merely absent may come back, and its drafts with it. */
export async function keysOfPurged(projects: Projects, keys: readonly string[]): Promise<string[]> {
  const ids = keys.flatMap((key) => key.match(MEMORY_ID) ?? []);
  if (ids.length === 0) return [];
  const answers = await Promise.all((await projects.all()).map(({ session }) => session.purgedAmong(ids)));
  return keys.filter((key) => answers.flat().some((id) => key.includes(id)));
}
