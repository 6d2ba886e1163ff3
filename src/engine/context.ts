import type { WorkingTree } from '../anchors/working-tree';
import type { Clock } from '../core/dates';
import type { Actor } from '../core/memory/memory';
import type { SharingProblem } from '../core/memory/sharing';
import type { SharedFolder } from '../formats/shared-files/shared-folder';
import type { Queue } from '../platform/queue';
import type { SparseCheckout } from '../platform/sparse-checkout';
import type { RegisteredProject } from '../store/projects/registry';
import type { FileStates } from './import-export/following/file-states';
import type { Searcher } from './searcher';
import type { AnchorChanges } from './standing/anchor-changes';
import type { MemoryMentions } from './standing/memory-mentions';
import type { Stores } from './stores';
import { noProjectError } from './stores';
import type { TeamLink } from './team/team-link';

export interface OpenProject extends RegisteredProject {
  tree: WorkingTree;
  sparse: SparseCheckout;
  mentions: MemoryMentions;
  changes: AnchorChanges;
  importedFiles: FileStates;
  /** Lets calls that come together read a changed file once. */
  following: Queue;
  /** Loaded once the project has anything shared. */
  sharedFolder?: SharedFolder;
  /** What is wrong with its shared files, as of the last read. */
  sharingProblems: SharingProblem[];
}

/** What every use case works with. */
export interface Context {
  home: string;
  assetsDir: string;
  /** Absent in a window without a folder, where only the user store is open. */
  project?: OpenProject;
  stores: Stores;
  searcher: Searcher;
  /** The project's tie to a team server, whether or not it has joined one. */
  team?: TeamLink;
  clock: Clock;
  /** A hook is waiting, so what takes long is left undone. */
  inHurry?: boolean;
  actor: Actor;
}

export function requireProject({ project, stores }: Context): OpenProject {
  if (!project) throw noProjectError(stores.whyNoProject);
  return project;
}
