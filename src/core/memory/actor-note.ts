import type { Actor } from './memory';

/** What follows a name, such as ` (agent, via ann)`. Often nothing. */
export function actorNote({ type, login, alias }: Actor): string {
  const notes =
    type === 'person' ? [alias && `as ${alias}`] : [type === 'agent' && type, login && `via ${login}`];
  const note = notes.filter(Boolean).join(', ');
  return note && ` (${note})`;
}
