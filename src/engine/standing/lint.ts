import { readFileSync, statSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { WorkingTree } from '../../anchors/working-tree';
import { MooringError, systemCodeOf } from '../../core/errors';
import type { OutdatedMention } from '../../core/standing/standing';
import { quote } from '../../core/text';
import { filesInFolder } from '../../formats/import/find';
import { isMarkdown, knownFormatOf } from '../../formats/import/formats';
import { MentionChecker, type Round } from '../../mentions/checker';
import { findMentions } from '../../mentions/find';
import { summarise } from '../../mentions/summary';
import { decodeFile } from '../../platform/decode';
import { mapAtOnce } from '../../platform/pacing';
import { type Checkout, findCheckout } from '../../store/projects/checkout';
import { isCatchAll } from '../../store/projects/registry';
import { type Context, requireProject } from '../context';
import { knownFiles } from '../import-export/known-files';

export interface LintFinding extends OutdatedMention {
  /** From the project's root. */
  file: string;
  /** Both count from 1. */
  line: number;
  column: number;
}

export interface LintReport {
  root: string;
  files: string[];
  /** How many mentions were found to hold. */
  holding: number;
  findings: LintFinding[];
  notices: string[];
}

export interface LintInput {
  /** Any folder of the project. */
  folder: string;
  assetsDir: string;
  /** Files and folders, from the current folder or else from the project's root. By default, the project's instruction files. */
  paths?: string[];
}

const LARGEST_MEGABYTES = 4;
const FILES_AT_A_TIME = 3;

/** Checks documents against the project that they are in. It opens no store, and writes nothing. */
export async function lint({ folder, assetsDir, paths = [] }: LintInput): Promise<LintReport> {
  const checkout = findCheckout(folder, { isCatchAll, isKnownProject: () => false });
  const tree = new WorkingTree(checkout.root, assetsDir);
  const checker = new MentionChecker(tree.files, checkout.git !== undefined);
  try {
    const files = [
      ...new Set(
        paths.length > 0
          ? paths.flatMap((path) => filesAt(path, tree))
          : knownFiles(tree).instructions.keys(),
      ),
    ];
    const round = checker.begin();
    const linted = await mapAtOnce(files, FILES_AT_A_TIME, async (file) =>
      lintWith(round, file, await readDocument(checkout.root, file)),
    );
    return {
      root: checkout.root,
      files,
      holding: linted.reduce((sum, { holding }) => sum + holding, 0),
      findings: linted.flatMap(({ findings }) => findings),
      notices: await limitsOf(checkout, checker),
    };
  } finally {
    checker.close();
  }
}

/** For an editor: the findings in `text`, which is what a file holds, saved or not. None unless it is an instruction file. */
export async function lintText(context: Context, path: string, text: string): Promise<LintFinding[]> {
  const { tree, mentions } = requireProject(context);
  const file = tree.relativePath(path);
  const isChecked =
    file !== undefined && isInstructionFile(context, file) && text.length <= LARGEST_MEGABYTES * 2 ** 20;
  return isChecked
    ? (await lintWith(mentions.checker.begin(), file, text.replace(/\r\n?/g, '\n'))).findings
    : [];
}

async function lintWith(
  round: Round,
  file: string,
  text: string,
): Promise<Pick<LintReport, 'holding' | 'findings'>> {
  const mentions = findMentions(text, posix.dirname(file).replace(/^\.$/, ''));
  const { holding, outdated } = summarise(await round.checkAll(mentions, { path: file, text }));
  const findings = outdated.map((mention) => {
    const before = text.slice(0, mention.index).split('\n');
    return { ...mention, file, line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
  });
  return { holding, findings };
}

/** Whether `mooring lint` would check it, or would if git did not ignore it. */
export function isInstructionFile(context: Context, path: string): boolean {
  const { tree } = requireProject(context);
  const isNamedSo = knownFormatOf(path)?.loadedBy !== undefined;
  if (!isNamedSo && !isMarkdown(path)) return false;
  // The usual case needs no listing.
  if (isNamedSo && !path.includes('/')) return true;
  const { instructions, leftOut } = knownFiles(tree);
  return instructions.has(path) || (isNamedSo && !leftOut.some((file) => file.path === path));
}

function filesAt(typed: string, tree: WorkingTree): string[] {
  const here = tree.relativePath(resolve(typed));
  const path =
    here !== undefined && tree.files.find(here)
      ? resolve(typed)
      : resolve(tree.files.root, typed.replaceAll('\\', '/'));
  const relative = tree.relativePath(path);
  if (relative === undefined)
    throw new MooringError('invalid', `${path} is outside the project. Name its project with --project.`);
  const found = tree.files.find(relative);
  if (!found)
    throw new MooringError('invalid', `There is no file ${quote(relative)} in the project. Check the path.`);
  if (found !== 'folder') return [relative];
  return filesInFolder(path)
    .flatMap((file) => tree.relativePath(file) ?? [])
    .filter((file) => (isMarkdown(file) || knownFormatOf(file)?.loadedBy) && !tree.files.isIgnored(file));
}

export async function readDocument(root: string, file: string): Promise<string> {
  try {
    if (statSync(resolve(root, file)).size > LARGEST_MEGABYTES * 2 ** 20)
      throw new MooringError('invalid', `It is larger than the limit of ${LARGEST_MEGABYTES} MB. Split it.`);
    return (await decodeFile(readFileSync(resolve(root, file)))).text;
  } catch (error) {
    const code = systemCodeOf(error);
    if (!code && !(error instanceof MooringError)) throw error;
    const cause = code ? `It cannot be read (${code}). Check its permissions.` : (error as Error).message;
    throw new MooringError('invalid', `${file} was not checked. ${cause}`);
  }
}

async function limitsOf({ git }: Checkout, { history, files }: MentionChecker): Promise<string[]> {
  const hasHistory = git && (await history.head());
  return [
    !hasHistory &&
      'Without git history, nothing can be called outdated. Run this in a clone of the repository.',
    hasHistory &&
      (await history.isShallow()) &&
      'This clone is shallow, so older changes go unnoticed. Run "git fetch --unshallow", or check out with fetch-depth: 0.',
    !files.isListedWhole() &&
      'The project has too many files to search, so only paths can be called outdated.',
  ].filter((notice) => typeof notice === 'string');
}
