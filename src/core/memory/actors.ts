import { redactSecrets } from '../secrets/redact';
import { shorten } from '../text';
import { actorNote } from './actor-note';
import { oneNameOf } from './agent-names';
import type { Actor } from './memory';

/** An agent names itself, so its name is cleaned like any other outside text. */
export function agentNamed(name: string | undefined, session?: string): Actor {
  return {
    type: 'agent',
    name: oneNameOf(shorten(redactSecrets(shorten(name ?? '', 300)).text, 60)) || 'agent',
    session,
  };
}

export function describeActor(actor: Actor): string {
  return `${actor.name}${actorNote(actor)}`;
}
