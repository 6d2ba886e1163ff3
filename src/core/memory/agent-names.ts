/** By each client's one name, what else it is called: by itself over MCP, by earlier versions of Mooring, or by people. */
const OTHER_NAMES: Record<string, string[]> = {
  'claude-code': ['claude'],
  codex: [],
  copilot: ['vscode', 'vscode-chat', 'visual-studio-code', 'visual-studio-code-insiders', 'copilot-chat'],
  cursor: ['cursor-vscode'],
  gemini: [],
  opencode: [],
  windsurf: ['devin', 'devin-desktop'],
};

/** What may stand around a client's name without making it another: "the Codex agent", `gemini-cli-mcp-client`. */
const AROUND = /^(?:the)?(?:anthropic|github|google|openai)?|(?:cli)?(?:agent|(?:mcp)?client)?$/g;

const CLIENT_BY_LETTERS = new Map(
  Object.entries(OTHER_NAMES).flatMap(([client, others]) =>
    [client, ...others].map((name): [string, string] => [lettersOf(name), client]),
  ),
);

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[\s_@-]/g, '');
}

/** The one name of the client that is meant, as `mooring connect` takes it. Any other name stays as it is. */
export function oneNameOf(name: string): string {
  return CLIENT_BY_LETTERS.get(lettersOf(name).replace(AROUND, '')) ?? name;
}

/** Stored names are never rewritten, so they are compared with this. */
export function isSameAgent(left: string | undefined, right: string | undefined): boolean {
  if (left === undefined || right === undefined) return false;
  return oneNameOf(left).toLowerCase() === oneNameOf(right).toLowerCase();
}
