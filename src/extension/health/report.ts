import type { Diagnosis } from '../../engine/health/diagnosis';
import { inertMarkdown } from '../ui/inert';

const HEADINGS: Record<Diagnosis['status'], string> = {
  problem: 'Problems',
  warning: 'Warnings',
  repaired: 'Repaired',
  ok: 'In order',
};

/** The engine's advice names the command line, which a user of the editor may never have installed. */
export function inEditorTerms(message: string): string {
  return message.replace(/Run "mooring (?:doctor --repair|reindex)"/, 'Run "Mooring: Repair"');
}

/** The doctor's findings as Markdown, worst first. */
export function reportOf(diagnoses: readonly Diagnosis[]): string {
  const sections = Object.entries(HEADINGS).flatMap(([status, heading]) => {
    const rows = diagnoses.filter((diagnosis) => diagnosis.status === status).map(rowOf);
    return rows.length > 0 ? [`## ${heading}`, ...rows] : [];
  });
  return ['# Mooring doctor', ...sections].join('\n\n');
}

function rowOf({ check, message }: Diagnosis): string {
  const name = check.replace(/^./, (first) => first.toUpperCase());
  return `**${inertMarkdown(name)}**  \n${inertMarkdown(inEditorTerms(message))}`;
}
