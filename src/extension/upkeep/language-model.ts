import * as vscode from 'vscode';
import { MooringError, messageOf } from '../../core/errors';
import { count } from '../../core/text';
import type { NamedAssistant } from '../../engine/capture/ask-model';
import { inert } from '../ui/inert';

interface Chosen extends Pick<vscode.LanguageModelChat, 'vendor' | 'id'> {
  /** Absent from a consent that was given before the question named code. */
  mayReadCode?: true;
}

export interface ChosenAssistant extends NamedAssistant {
  name: string;
}

const STATE_KEY = 'upkeep model';
const PATIENCE_MS = 60_000;
const JUSTIFICATION =
  'Mooring asks about memories that may repeat or contradict each other, about proposals, and about changes to the code under a memory.';

/** The model that the user has allowed upkeep to ask. No memory goes to any other. */
export class LanguageModel {
  constructor(private readonly extension: vscode.ExtensionContext) {}

  /** Asks which model to use, if any. True when the user has agreed to one. */
  async choose(): Promise<boolean> {
    const { chosen, extension } = this;
    const models = await modelsMatching();
    if (models.length === 0 && !chosen) {
      throw new MooringError(
        'not-found',
        'This editor offers no language model. Sign in to a chat provider and try again. Upkeep also works without one.',
      );
    }
    const picked = await vscode.window.showQuickPick(
      [
        ...models.map((model) => ({
          model,
          label: inert(model.name),
          description:
            model.id === chosen?.id && model.vendor === chosen.vendor
              ? `${model.vendor}, in use`
              : model.vendor,
        })),
        { model: undefined, label: 'No language model', description: chosen ? 'rules only' : 'in use' },
      ],
      { placeHolder: 'Which language model may upkeep ask?' },
    );
    if (!picked || (picked.model && !(await this.obtainConsent(picked.model)))) return false;
    await extension.globalState.update(
      STATE_KEY,
      picked.model && { vendor: picked.model.vendor, id: picked.model.id, mayReadCode: true },
    );
    return picked.model !== undefined;
  }

  /** VS Code may ask the user before a first request, which it must not do while they are away. */
  async assistant(
    signal: AbortSignal,
    { isAttended }: { isAttended: boolean },
  ): Promise<ChosenAssistant | undefined> {
    const { chosen } = this;
    const [model] = chosen ? await modelsMatching({ vendor: chosen.vendor, id: chosen.id }) : [];
    if (!model || !(isAttended || this.isPermitted(model))) return undefined;
    const ask = (prompt: string): Promise<string> =>
      answerOf(model, prompt, AbortSignal.any([signal, AbortSignal.timeout(PATIENCE_MS)]));
    const id = `${model.vendor} ${model.id}`;
    return { id, name: model.name, ask, maxCalls: maxCalls(), isKeptFromCode: !chosen?.mayReadCode };
  }

  private get chosen(): Chosen | undefined {
    return this.extension.globalState.get(STATE_KEY);
  }

  private isPermitted(model: vscode.LanguageModelChat): boolean {
    return this.extension.languageModelAccessInformation.canSendRequest(model) === true;
  }

  private async obtainConsent(model: vscode.LanguageModelChat): Promise<boolean> {
    const detail = `In all your projects, its provider is sent proposals, memories that look alike, and memories whose code has changed, with the changed code. That also happens while the editor is idle. Secrets are redacted first. One run makes at most ${count(maxCalls(), 'request')}, which may count against your quota.`;
    const question = `Let upkeep ask ${inert(model.name)}?`;
    if (!(await vscode.window.showInformationMessage(question, { modal: true, detail }, 'Use This Model')))
      return false;
    if (this.isPermitted(model)) return true;
    try {
      // Brings up VS Code's own question now, even if upkeep has nothing to ask yet.
      await answerOf(model, 'Answer with the word OK.', AbortSignal.timeout(5 * PATIENCE_MS));
      return true;
    } catch (error) {
      throw new MooringError(
        'refused',
        `${model.name} did not answer (${messageOf(error)}). Try again, or choose another.`,
      );
    }
  }
}

/** Some forks of VS Code have no language models at all. */
async function modelsMatching(
  selector?: vscode.LanguageModelChatSelector,
): Promise<vscode.LanguageModelChat[]> {
  return (await vscode.lm?.selectChatModels?.(selector)) ?? [];
}

function maxCalls(): number {
  return Math.max(
    0,
    Math.floor(Number(vscode.workspace.getConfiguration('mooring.upkeep').get('maxModelCalls'))) || 0,
  );
}

/** Ends with the signal even if the provider ignores cancellation, since upkeep holds a lock meanwhile. */
function answerOf(model: vscode.LanguageModelChat, prompt: string, signal: AbortSignal): Promise<string> {
  const cancellation = new vscode.CancellationTokenSource();
  const read = async (): Promise<string> => {
    signal.throwIfAborted();
    const messages = [vscode.LanguageModelChatMessage.User(prompt)];
    const response = await model.sendRequest(messages, { justification: JUSTIFICATION }, cancellation.token);
    let answer = '';
    for await (const part of response.text) answer += part;
    return answer;
  };
  return new Promise<string>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    read().then(resolve, reject);
  }).finally(() => {
    if (signal.aborted) cancellation.cancel();
    cancellation.dispose();
  });
}
