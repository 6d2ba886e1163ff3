import { lstatSync, readlinkSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { tryStat } from '../../../anchors/files/project-paths';
import { committerFinder, tellingPartsOf } from '../../../core/board/committer-names';
import { matcherOf } from '../../../core/board/globs';
import { findHomePath, findPlotting, privateKindOf, type Sighting } from '../../../core/board/private-files';
import { isVisible, type LeakedFile, type LeakKind, type Leaks } from '../../../core/board/visibility';
import { uniqueBy } from '../../../core/collections';
import { DECISION_RECORD, knownFormatOf } from '../../../formats/import/formats';
import { decodeRoughly } from '../../../platform/decode';
import { tryReadFile, tryReadStart } from '../../../platform/files';
import { pacer } from '../../../platform/pacing';
import { stampOf } from '../../../platform/stamp';
import { type Context, type OpenProject, requireProject } from '../../context';
import { listFiles } from '../listing';
import { type Committers, committersOf } from './committers';
import { visibilityOf } from './records';

type Said = [kind: LeakKind, place: Omit<LeakedFile, 'path'>][];

/** By path, what each file said when it had that stamp. */
interface Readings {
  committers?: Committers;
  files: Map<string, { stamp: string; said: Said }>;
}

/** A page such as docs/memory.md or guide/agents.md only has the name of an agent's file. */
const MANUAL_PAGE = /^(?!\.|.*(?:memory|notes|bank|rules)\/).+\/[A-Za-z][a-z]+\.md$/;
const MOST_BYTES = 16 * 2 ** 20;

const latest = new WeakMap<OpenProject, Readings>();

/** What the tracked files give away, as they are on disk. Undefined for a checkout that is private. */
export async function leaksOf(context: Context): Promise<Leaks | undefined> {
  const visibility = visibilityOf(context);
  if (!isVisible(visibility)) return undefined;
  const project = requireProject(context);
  const isAnonymous = visibility.tier === 'anonymous-submission';
  const [{ tracked, untracked, isWhole }, committers] = await Promise.all([
    listFiles(project, false),
    isAnonymous && project.checkout.git ? committersOf(project) : undefined,
  ]);
  const [isAllowed, isForbidden] = [matcherOf(visibility.allow), matcherOf(visibility.forbid)];
  const read = readerOf(project, committers);
  const files: Leaks['files'] = {};
  const note = (kind: LeakKind, file: LeakedFile): void => {
    files[kind] ??= [];
    files[kind].push(file);
  };
  const breathe = pacer();
  for (const path of tracked ?? untracked) {
    const kind = isForbidden(path) ? 'forbidden' : isAllowed(path) ? undefined : kindOf(path);
    if (kind) note(kind, { path });
    // Allowing a folder of scripts must not hide the name in one of them from an anonymous author.
    const isAccepted = isAnonymous
      ? visibility.allow.some((glob) => glob.replace(/^\//, '') === path)
      : isAllowed(path);
    if (kind || isAccepted) continue;
    for (const [what, place] of read(path)) {
      if (what !== 'plotting-scripts' || !isAllowed(path)) note(what, { path, ...place });
    }
    await breathe();
  }
  const named = visibility.allow.some((glob) => /^\/?\.git\/?$/.test(glob)) ? [] : (committers?.here ?? []);
  const people = uniqueBy(named.map(tellingPartsOf), ([first = '']) => first.toLowerCase());
  return {
    visibility,
    files,
    committers: people.flatMap(([first, email]) => (email ? `${first} (${email})` : (first ?? []))),
    isUnlisted: !isWhole || (project.checkout.git !== undefined && !tracked),
  };
}

function kindOf(path: string): LeakKind | undefined {
  const format = knownFormatOf(path);
  const isNote = format !== undefined && format !== DECISION_RECORD && !MANUAL_PAGE.test(path);
  return privateKindOf(path) ?? (isNote ? 'agent-files' : undefined);
}

function readerOf(project: OpenProject, committers: Committers | undefined): (path: string) => Said {
  const known = latest.get(project);
  const readings: Readings =
    known && known.committers === committers ? known : { committers, files: new Map() };
  latest.set(project, readings);
  const findCommitter = committerFinder(committers?.anywhere ?? []);
  const home = homedir();
  return (path) => {
    const absolute = join(project.checkout.root, path);
    const stats = tryStat(absolute, lstatSync);
    const stamp = stats && stampOf(stats);
    const last = readings.files.get(path);
    if (last && last.stamp === stamp) return last.said;
    const text = stats ? textOf(absolute, stats) : '';
    const placed = (kind: LeakKind, found: Partial<Sighting> | undefined): Said =>
      found ? [[kind, found]] : [];
    const inName = findCommitter(path.replace(/[._-]/g, ' '));
    const said = [
      ...placed('plotting-scripts', findPlotting(text, path)),
      ...placed('home-paths', findHomePath(text, home)),
      ...placed('committers', findCommitter(text) ?? (inName && { words: inName.words })),
    ];
    if (stamp) readings.files.set(path, { stamp, said });
    return said;
  };
}

/** Binary files too, since a PDF or a pickle may name its author in plain text. */
function textOf(path: string, stats: Stats): string {
  if (stats.isSymbolicLink()) return readlinkSync(path);
  if (!stats.isFile()) return '';
  if (stats.size > MOST_BYTES) return tryReadStart(path, MOST_BYTES);
  const bytes = tryReadFile(path);
  return bytes ? decodeRoughly(bytes) : '';
}
