import { oneLine, printableLines } from '../core/text';
import type { ConnectResult } from '../engine/connect/changes';
import { style } from './style';

interface ShownChange {
  path: string;
  action: 'create' | 'change' | 'remove';
  /** Absent for Mooring's own scripts. */
  diff?: string;
}

export async function shown({ changes }: ConnectResult): Promise<ShownChange[]> {
  const [{ structuredPatch }, { redactSecrets }] = await Promise.all([
    import('diff'),
    import('../core/secrets/redact'),
  ]);
  return changes.map(({ path, before, after, isLauncher }) => {
    const action = before === undefined ? 'create' : after === undefined ? 'remove' : 'change';
    if (isLauncher) return { path, action };
    const { hunks } = structuredPatch(path, path, before ?? '', after ?? '', '', '', { context: 2 });
    const lines = hunks.flatMap((hunk) => [`@@ line ${hunk.newStart}`, ...hunk.lines]);
    // The lines around ours may hold another server's token.
    return {
      path,
      action,
      diff: redactSecrets(lines.map((line) => printableLines(line).join('')).join('\n')).text,
    };
  });
}

export function describeChange({ path, action, diff }: ShownChange): string {
  const heading = style.strong(`${action} ${oneLine(path)}`);
  if (diff === undefined) return `${heading} ${style.quiet('(starts Mooring on this machine)')}`;
  const coloured = diff
    .replace(/^\+.*/gm, (line) => style.good(line))
    .replace(/^-.*/gm, (line) => style.warning(line));
  return `${heading}\n${coloured}\n`;
}
