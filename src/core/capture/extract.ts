import type { Turn } from './conversation';
import type { DurableNote } from './finding';
import { findingsFromAgent } from './from-agent';
import { findingsFromUser } from './from-user';
import { ownSentences } from './own-words';

const SAVING_TOOL = /^(?=.*mooring).*remember$/i;

/** The few durable things in a conversation, in the order of saying. It would rather miss one than add junk. */
export function findDurable(turns: readonly Turn[]): DurableNote[] {
  return unsavedExchanges(turns)
    .flat()
    .flatMap((turn) => {
      if (turn.type !== 'said') return [];
      const sentences = ownSentences(turn.text, turn.by);
      return turn.by === 'user' ? findingsFromUser(sentences) : findingsFromAgent(sentences);
    });
}

/** Where the agent saved a memory itself, a proposal would say the same in other words. */
export function unsavedExchanges(turns: readonly Turn[]): Turn[][] {
  return exchangesOf(turns).filter(
    (exchange) => !exchange.some((turn) => turn.type === 'called' && SAVING_TOOL.test(turn.tool)),
  );
}

/** Each message of the user, with all that the agent did about it. */
function exchangesOf(turns: readonly Turn[]): Turn[][] {
  const exchanges: Turn[][] = [[]];
  for (const turn of turns) {
    if (turn.type === 'said' && turn.by === 'user') exchanges.push([]);
    exchanges.at(-1)?.push(turn);
  }
  return exchanges;
}
