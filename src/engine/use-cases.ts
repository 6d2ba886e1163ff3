import { redactSecrets } from '../core/secrets/redact';
import { board } from './board/board';
import { addCheck, removeCheck } from './board/checks/editing';
import { supportWithCheck } from './board/checks/evidence';
import { checkOffers } from './board/checks/offers';
import { runChecks } from './board/checks/running';
import { checks } from './board/checks/status';
import { plans, setPlans } from './board/plans';
import { checkpoint } from './brief/checkpoint';
import { briefOutline } from './brief/outline';
import { setupQuestions } from './brief/setup';
import { capturePast, captureSources } from './capture/use-cases';
import { connect, connections, disconnect, followCapture, refreshLauncher } from './connect/use-cases';
import type { Context } from './context';
import { backUp, backups, restoreBackup } from './health/backups';
import { doctor } from './health/doctor';
import { health, reindex } from './health/status';
import { purge, purgedAmong } from './history/purge';
import { timeline } from './history/timeline';
import { undo } from './history/undo';
import { httpToken } from './http-token';
import { followedFiles } from './import-export/following/follow';
import { exportHistory, exportTo, filesToOffer, importFiles } from './import-export/use-cases';
import { diagnose } from './known-errors/diagnose';
import { approve, reject } from './memories/decide';
import { feedback } from './memories/feedback';
import { remember } from './memories/remember';
import { archive, confirm, pin, restore, revise } from './memories/revise';
import { aliasProject, projects, recallIn } from './other-projects';
import { identityNotices } from './projects/near-matches';
import { joinProject, splitProject } from './projects/regrouping';
import { anchorsInFile } from './reading/anchor-locations';
import { contextPack } from './reading/context-pack';
import { drift } from './reading/drift';
import { givenPacks } from './reading/given-packs';
import { browse, groups } from './reading/groups';
import { compareAnchors, inspect } from './reading/inspect';
import { list } from './reading/list';
import { groupsBy } from './reading/named-groups';
import { related } from './reading/related';
import { recallRows, show, summary } from './reading/rows';
import { verify } from './reading/verify';
import { configure, settings } from './settings';
import { brokenSharedFiles, sharingProblems } from './sharing/problems';
import { share, unshare } from './sharing/share';
import type { LintFinding } from './standing/lint';
import { teamAddressFlaw } from './team/address-flaw';
import { joinTeam, leaveTeam, syncTeam, useTeamAddress } from './team/joining';
import { grantRole, revokeRole, setUpTeamServer, teamMembers } from './team/roles';
import type { Topics, TopicsInput } from './topics/topics';
import { addWhen, lackingWhen } from './upkeep/add-when';
import { correct } from './upkeep/correct';
import { merge } from './upkeep/merge';
import { review, reviewCounts } from './upkeep/review';
import { tidy } from './upkeep/tidy';
import { triage } from './upkeep/triage';

/** Everything that a host can ask of the engine. Inputs and results are plain data. */
export const USE_CASES = {
  remember,
  revise,
  confirm,
  pin,
  archive,
  restore,
  approve,
  reject,
  feedback,
  recall: recallIn,
  projects,
  aliasProject,
  splitProject,
  joinProject,
  identityNotices,
  givenPacks,
  httpToken,
  contextPack,
  list,
  inspect,
  compareAnchors,
  related,
  verify,
  lintText: async (context: Context, path: string, text: string): Promise<LintFinding[]> =>
    (await import('./standing/lint')).lintText(context, path, text),
  isInstructionFile: async (context: Context, path: string): Promise<boolean> =>
    (await import('./standing/lint')).isInstructionFile(context, path),
  summary,
  show,
  recallRows,
  groups,
  groupsBy,
  browse,
  topics: async (context: Context, input?: TopicsInput): Promise<Topics> =>
    (await import('./topics/topics')).topics(context, input),
  anchorsInFile,
  drift,
  tidy,
  lackingWhen,
  addWhen,
  review,
  reviewCounts,
  triage,
  correct,
  merge,
  timeline,
  undo,
  purge,
  purgedAmong,
  board,
  plans,
  setPlans,
  checks,
  checkOffers,
  addCheck,
  removeCheck,
  runChecks,
  supportWithCheck,
  setupQuestions,
  checkpoint,
  briefOutline,
  connect,
  disconnect,
  connections,
  followCapture,
  refreshLauncher,
  settings,
  configure,
  share,
  unshare,
  sharingProblems,
  brokenSharedFiles,
  joinTeam,
  leaveTeam,
  syncTeam,
  useTeamAddress,
  teamAddressFlaw,
  teamMembers,
  grantRole,
  revokeRole,
  setUpTeamServer,
  backups,
  backUp,
  restoreBackup,
  doctor,
  captureSources,
  capturePast,
  importFiles,
  filesToOffer,
  followedFiles,
  exportHistory,
  exportTo,
  health,
  reindex,
  diagnose,
  redact: (_: Context, text: string): string => redactSecrets(text).text,
  now: ({ clock }: Context): Date => clock(),
};
