import { MooringError } from '../core/errors';
import { quote } from '../core/text';

export const CLIENT_NAMES = [
  'claude-code',
  'copilot',
  'cursor',
  'codex',
  'gemini',
  'opencode',
  'windsurf',
] as const;

export type ClientName = (typeof CLIENT_NAMES)[number];

const ALIASES: Record<ClientName, readonly string[]> = {
  'claude-code': ['claude'],
  copilot: ['github-copilot', 'copilot-cli', 'vscode'],
  cursor: ['cursor-agent'],
  codex: ['codex-cli', 'openai-codex'],
  gemini: ['gemini-cli'],
  opencode: [],
  windsurf: ['devin', 'devin-desktop'],
};

export function clientNamed(input: string): ClientName {
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const name = CLIENT_NAMES.find((known) => [known, ...ALIASES[known]].map(letters).includes(letters(input)));
  if (name) return name;
  throw new MooringError(
    'invalid',
    `There is no client ${quote(input)}. Choose from ${CLIENT_NAMES.join(', ')}.`,
  );
}
