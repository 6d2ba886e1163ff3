import * as vscode from 'vscode';
import { MooringError, messageOf } from '../../core/errors';
import type { Projects } from '../projects';
import { log } from '../ui/notify';
import { answer } from './answer';
import { Reply } from './reply';
import { SLASH_COMMANDS } from './slash-commands';

const HELP =
  'Ask me what this project has decided or learned. `/remember` saves a statement, `/brief` shows where work stands, and `/stale` lists what is outdated.';
/** A short question that means nothing without the one before it. */
const FOLLOW_UP = /^(?=.{0,50}$)(?:and\b|(?:why|when|who|how)\W*$|.*\b(?:it|that|them|those)\W*$)/i;

/** `@mooring`, in editors that have chat participants. */
export function registerChat(
  projects: Projects,
  { extensionUri }: vscode.ExtensionContext,
): vscode.Disposable {
  if (typeof vscode.chat?.createChatParticipant !== 'function') return vscode.Disposable.from();
  const participant = vscode.chat.createChatParticipant(
    'mooring.chat',
    async (request, { history }, stream, token) => {
      const all = await projects.all();
      const reply = new Reply(stream, all.length > 1);
      const text = request.prompt.trim();
      const command = SLASH_COMMANDS[request.command ?? ''];
      try {
        if (command) await command(projects, text, reply);
        else if (text)
          await answer(all, { text: inContext(text, history), model: request.model, token }, reply);
        else reply.say(HELP);
      } catch (error) {
        if (!(error instanceof MooringError)) log(error);
        // Not as `errorDetails`, which is rendered as Markdown: a message may quote a memory.
        reply.say(messageOf(error));
      }
      for (const failure of await projects.failures()) reply.say(failure);
      if (!vscode.workspace.isTrusted)
        reply.say('Only user-wide memories are open until you trust this folder.');
    },
  );
  participant.iconPath = vscode.Uri.joinPath(extensionUri, 'media/icon.png');
  return participant;
}

function inContext(text: string, history: vscode.ChatContext['history']): string {
  if (!FOLLOW_UP.test(text)) return text;
  const earlier = history
    .filter((turn) => turn instanceof vscode.ChatRequestTurn)
    .findLast(({ command, prompt }) => !command && !FOLLOW_UP.test(prompt.trim()));
  return earlier ? `${earlier.prompt.trim()}\n${text}` : text;
}
