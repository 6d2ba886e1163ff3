import { redactSecrets } from '../secrets/redact';
import { shorten } from '../text';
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

export function describeActor({ name, type }: Actor): string {
  return type === 'agent' ? `${name} (agent)` : name;
}
