import type * as vscode from 'vscode';
import { registerAgentAccess } from './agents/register';
import { registerContinuity } from './brief/register';
import { registerCapture } from './capture/capture';
import { registerChat } from './chat/participant';
import { registerCompare } from './code/compare';
import { DriftMonitor } from './code/drift-monitor';
import { FileMemories } from './code/file-memories';
import { registerHovers } from './code/hovers';
import { InstructionFiles } from './code/instruction-files';
import { registerLenses } from './code/lenses';
import { registerProblems } from './code/problems';
import { registerSquiggles } from './code/squiggles';
import { registerChanges } from './commands/changes';
import { registerCorrect } from './commands/correct';
import { registerEdit } from './commands/edit';
import { registerOpen } from './commands/open';
import { registerRemember } from './commands/remember';
import { registerSearch } from './commands/search';
import { registerConnect } from './connect/register';
import { registerBackups } from './health/backups';
import { registerDoctor } from './health/doctor';
import { registerFollowedFiles } from './import-export/followed-files';
import { registerImportExport } from './import-export/register';
import { registerKnownErrors } from './known-errors/known-errors';
import { registerManual } from './manual';
import { registerGivenPacks } from './packs/given-packs';
import { Panels } from './panels/panels';
import { Projects } from './projects';
import { registerStatusBar } from './status-bar';
import { TeamAddresses } from './team/addresses';
import { registerMembership } from './team/membership';
import { registerSharedFiles } from './team/shared-files';
import { registerSharing } from './team/sharing';
import { registerFileTree } from './tree/file-tree';
import { registerMemoryTree } from './tree/memory-tree';
import { registerUpkeepCommands } from './upkeep/commands';
import { Upkeep } from './upkeep/upkeep';
import { Waiting } from './upkeep/waiting';
import { registerWalkthrough } from './walkthrough';

let projects: Projects | undefined;

/** Only registers things. The engine starts in its own thread when the first of them needs it. */
export function activate(context: vscode.ExtensionContext): void {
  const addresses = new TeamAddresses(context.secrets);
  projects = new Projects(context.asAbsolutePath('dist'), addresses);
  const drift = new DriftMonitor(projects);
  const files = new FileMemories(projects, drift);
  const instructions = new InstructionFiles(projects, drift);
  const waiting = new Waiting(projects, drift);
  const upkeep = new Upkeep(projects, context);
  const panels = new Panels(projects, drift, upkeep, context);
  context.subscriptions.push(
    panels,
    drift,
    files,
    instructions,
    waiting,
    upkeep,
    registerAgentAccess(projects, context),
    registerMemoryTree(projects, drift, waiting, context.workspaceState),
    registerFileTree(files),
    registerStatusBar(projects, drift, waiting),
    registerRemember(projects),
    registerSearch(projects),
    registerConnect(projects),
    registerOpen(projects, panels),
    registerContinuity(projects, panels),
    registerEdit(projects, context.workspaceState),
    registerChanges(projects),
    registerImportExport(projects),
    registerCapture(projects, panels, upkeep.model),
    registerFollowedFiles(projects, drift),
    registerUpkeepCommands({ projects, panels, upkeep, waiting }),
    registerLenses(files),
    registerHovers(files),
    registerProblems(drift, instructions),
    registerSquiggles(instructions),
    registerCorrect(projects),
    registerCompare(projects, drift),
    registerChat(projects, context),
    registerKnownErrors(projects),
    registerGivenPacks(projects),
    registerSharing(projects),
    registerSharedFiles(projects, drift),
    registerMembership(projects, addresses),
    registerBackups(projects),
    registerDoctor(projects),
    registerWalkthrough(drift, context),
    registerManual(context),
  );
}

export async function deactivate(): Promise<void> {
  await projects?.close();
}
