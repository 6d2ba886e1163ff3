import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { inert } from '../ui/inert';
import { showWarning } from '../ui/notify';

export interface InputStep {
  title: string;
  step: [current: number, total: number];
  prompt: string;
  placeholder?: string;
  value?: string;
  /** Hears of every key, for keeping what was typed. */
  onType?(text: string): void;
  /** When this throws, the question stays open with the reason, and with the answer as it was typed. */
  accept(answer: string): Promise<Accepted> | Accepted;
}

type Accepted = { notices: string[] } | undefined;

interface Offer extends vscode.QuickPickItem {
  /** Absent for the offer to skip. */
  answer?: string;
}

/** Asks for a line of text. False when the user backs out. */
export function askForText(question: InputStep): Promise<boolean> {
  const box = vscode.window.createInputBox();
  box.prompt = inert(question.prompt);
  box.placeholder = question.placeholder;
  box.value = question.value ?? '';
  box.onDidChangeValue((text) => {
    box.validationMessage = undefined;
    question.onType?.(text);
  });
  return converse(
    box,
    question,
    () => box.value.trim(),
    (reason) => {
      box.validationMessage = reason;
    },
  );
}

/** Offers answers, besides typing one's own and skipping. False when the user backs out. */
export function askWithOffers(question: InputStep, offers: readonly string[]): Promise<boolean> {
  const pick = vscode.window.createQuickPick<Offer>();
  const { value: current } = question;
  const offer = (answer: string, description?: string): Offer => ({
    label: inert(answer),
    description,
    answer,
  });
  const fixed: Offer[] = [
    ...(current ? [offer(current, 'current')] : []),
    ...offers.filter((answer) => answer !== current).map((answer) => offer(answer)),
    { label: '$(debug-step-over) Skip' },
  ];
  const list = (refusal?: string): void => {
    const typed = pick.value.trim();
    // What was typed stands alone, so that Enter never takes an offer that merely resembles it.
    pick.items = typed ? [{ ...offer(typed, 'your answer'), detail: refusal, alwaysShow: true }] : fixed;
  };
  pick.placeholder = `${question.prompt} Pick an answer, or type your own.`;
  pick.onDidChangeValue(() => list());
  list();
  return converse(pick, question, () => pick.value.trim() || pick.selectedItems[0]?.answer, list);
}

function converse(
  input: vscode.InputBox | vscode.QuickPick<Offer>,
  { title, step, accept }: InputStep,
  read: () => string | undefined,
  refuse: (reason: string) => void,
): Promise<boolean> {
  input.title = inert(title);
  [input.step, input.totalSteps] = step;
  input.ignoreFocusOut = true;
  return new Promise<boolean>((resolve) => {
    input.onDidHide(() => resolve(false));
    input.onDidAccept(async () => {
      if (input.busy) return;
      input.busy = true;
      try {
        const answer = read();
        const { notices = [] } = (answer === undefined ? undefined : await accept(answer)) ?? {};
        if (notices.length > 0) showWarning(notices.join(' '));
        resolve(true);
      } catch (error) {
        input.busy = false;
        refuse(inert(messageOf(error)));
      }
    });
    input.show();
  }).finally(() => input.dispose());
}
