import type { ReactNode } from 'react';
import { formatAge, formatMinute } from '../../src/core/dates';
import { actorNote } from '../../src/core/memory/actor-note';
import type { Actor } from '../../src/core/memory/memory';

export const ACTOR_ICONS: Record<Actor['type'], string> = {
  person: 'account',
  agent: 'hubot',
  system: 'gear',
};

export function ActorName({ actor }: { actor: Actor }): ReactNode {
  return (
    <>
      <bdi className="actor">{actor.name}</bdi>
      {actorNote(actor)}
    </>
  );
}

export function Age({ time }: { time: string }): ReactNode {
  const age = formatAge(time, new Date());
  return (
    <time dateTime={time} title={formatMinute(time)}>
      {age === 'today' ? formatMinute(time).slice(-5) : age}
    </time>
  );
}
