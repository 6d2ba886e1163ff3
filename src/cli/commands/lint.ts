import type { Command } from 'commander';
import { count, oneLine } from '../../core/text';
import type { LintFinding, LintReport } from '../../engine/standing/lint';
import { requireConsent } from '../confirm';
import { choice } from '../options';
import type { Output, Runner } from '../runner';
import { style } from '../style';

interface LintOptions {
  fix?: boolean;
  yes?: boolean;
  format?: 'text' | 'github';
}

export function addLintCommand(program: Command, runner: Runner): void {
  program
    .command('lint')
    .description('find lines of instruction files that the code has outgrown; exit 1 if there are any')
    .argument('[paths...]', "Markdown files or folders (default: the project's instruction files)")
    .option('--fix', 'show the renames that are sure, then apply them')
    .option('-y, --yes', 'with --fix: do not ask')
    .addOption(
      choice('--format <format>', 'github: as annotations (default in GitHub Actions)', ['text', 'github']),
    )
    .action(async (paths: string[], { fix, yes, format }: LintOptions) => {
      const { lint } = await import('../../engine/standing/lint');
      const report = await lint({ folder: runner.folder, assetsDir: runner.assetsDir, paths });
      const fixed = fix ? await fixSureOnes(report, yes) : [];
      const findings = report.findings.filter((finding) => !fixed.includes(finding));
      const isGitHub = format ? format === 'github' : process.env.GITHUB_ACTIONS === 'true';
      runner.print(outputOf({ ...report, findings }, fixed, isGitHub ? annotation : describe));
    });
}

async function fixSureOnes({ root, findings }: LintReport, yes = false): Promise<LintFinding[]> {
  const sure = findings.filter(({ isSure }) => isSure);
  if (sure.length === 0) return [];
  const preview = sure
    .map((one) => oneLine(`${one.file}:${one.line}: ${one.text} → ${one.replacement}`))
    .join('\n');
  if (yes) console.error(preview);
  else await requireConsent(preview, `Apply ${count(sure.length, 'rename')}?`);
  return (await import('../../engine/standing/fix')).applyFixes(root, sure);
}

function outputOf(
  { files, holding, findings, notices }: LintReport,
  fixed: readonly LintFinding[],
  show: (finding: LintFinding) => string,
): Output {
  const sure = findings.filter(({ isSure }) => isSure).length;
  const summary = [
    fixed.length > 0 && `Fixed ${count(fixed.length, 'mention')}.`,
    `Checked ${count(files.length, 'file')}: ${findings.length} outdated, ${holding} still true.`,
    sure > 0 && `"mooring lint --fix" mends ${sure}.`,
  ];
  return {
    json: { results: findings.map(findingJson), fixed: fixed.map(findingJson), files },
    text:
      files.length > 0
        ? [...findings.map(show), style.strong(summary.filter(Boolean).join(' '))].join('\n')
        : 'There is nothing to check. Add an AGENTS.md, or name a Markdown file, as in "mooring lint README.md".',
    notices: files.length > 0 ? notices : [],
    failed: findings.length > 0,
  };
}

function findingJson({
  file,
  line,
  column,
  text,
  kind,
  message,
  commit,
  replacement,
  isSure,
}: LintFinding): object {
  return { file, line, column, mention: text, kind, message, commit, replacement, fixable: isSure === true };
}

function fixOf({ replacement, isSure }: LintFinding): string {
  if (replacement === undefined) return 'Correct or delete the line.';
  return oneLine(
    isSure ? `Write \`${replacement}\`.` : `Check the line, and perhaps write \`${replacement}\`.`,
  );
}

function describe(finding: LintFinding): string {
  const { file, line, column, message } = finding;
  return `${style.id(oneLine(`${file}:${line}:${column}`))}: ${message}\n  ${style.quiet('fix:')} ${fixOf(finding)}`;
}

function annotation(finding: LintFinding): string {
  const { file, line, column, text, message } = finding;
  const place = `file=${file.replace(/[%\r\n:,]/g, encodeURIComponent)},line=${line},col=${column},endColumn=${column + text.length}`;
  return `::error ${place},title=Outdated::${`${message} ${fixOf(finding)}`.replaceAll('%', '%25')}`;
}
