import * as vscode from 'vscode';
import { registerCommand } from '../commands/command';

export interface Offer {
  /** The command that it is about. */
  key: string;
  type: 'lesson' | 'record';
  icon: string;
  /** Already inert. */
  label: string;
  tooltip: vscode.MarkdownString;
  /** False leaves the offer standing. */
  accept(): Promise<boolean>;
}

const SHOWN_MS = 10 * 60_000;

/** One offer at a time in the status bar. It goes away by itself. */
export class Hint {
  offer: Offer | undefined;
  private readonly item = vscode.window.createStatusBarItem('knownError', vscode.StatusBarAlignment.Left);
  private readonly command = registerCommand('acceptHint', () => this.accept());
  private timer: NodeJS.Timeout | undefined;

  constructor() {
    this.item.name = 'Mooring: Known Errors';
    this.item.command = 'mooring.acceptHint';
  }

  show(offer: Offer): void {
    this.hide();
    this.offer = offer;
    this.item.text = `$(${offer.icon}) ${offer.label}`;
    this.item.tooltip = offer.tooltip;
    this.item.accessibilityInformation = { label: `Mooring, ${offer.label}`, role: 'button' };
    this.item.show();
    this.timer = setTimeout(() => this.hide(), SHOWN_MS);
  }

  hide(): void {
    clearTimeout(this.timer);
    this.offer = undefined;
    this.item.hide();
  }

  dispose(): void {
    this.hide();
    this.item.dispose();
    this.command.dispose();
  }

  private async accept(): Promise<void> {
    const { offer } = this;
    if ((await offer?.accept()) && this.offer === offer) this.hide();
  }
}
