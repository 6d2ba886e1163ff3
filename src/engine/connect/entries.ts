import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Client, Permission } from '../../clients/client';
import type { FileEdits } from '../../clients/config/file-edits';
import { exclude, stopExcluding } from '../../clients/config/git-exclude';
import { grant, revoke } from '../../clients/config/permissions';
import {
  addBeside,
  completeServer,
  eraseServer,
  findServer,
  readServer,
  writeServer,
} from '../../clients/config/servers';
import { Flaw } from '../../clients/config/text';
import { NATIVE_SHELL, runsHere, type Shell, serverCommand } from '../../clients/launcher/start-command';
import { hexDigest } from '../../core/digest';
import { pathWithin } from '../../platform/files';
import type { GitFolders } from '../../store/projects/checkout';
import { survey } from './status';

/** One change in the making. */
export interface Job {
  draft: FileEdits;
  client: Client;
  /** Undefined for the user's own settings. */
  root: string | undefined;
  git?: GitFolders;
  notices: string[];
  /** Must pass before a client's settings change. */
  check?: () => Promise<void>;
}

export function addServer({ draft, client, root, notices }: Job, portable: boolean): Shell {
  const setup = client.server(root);
  const found = findServer(draft, setup);
  const isForeignSystem = found !== undefined && !runsHere(found.form);
  if (isForeignSystem) {
    notices.push("The entry was made for another system. Through Git's shell, it will start on both.");
  }
  const form = portable || isForeignSystem ? 'portable' : (found?.form ?? NATIVE_SHELL);
  const key = root && (found?.key ?? hexDigest(root, 8));
  draft.edit(found?.file ?? setup.files[0], (text, receipt) => {
    if (!found && readServer(text, setup) !== undefined) {
      throw new Flaw(
        'it already has a server named "mooring", which Mooring did not write',
        undefined,
        'Rename or remove that entry and try again.',
      );
    }
    if (!receipt.clients.includes(client.name)) receipt.clients.push(client.name);
    if (root && key) receipt.project = { key, root };
    const prepared = addBeside(text, setup, receipt);
    return found?.form === form
      ? completeServer(prepared, setup, setup.fields)
      : writeServer(prepared, setup, receipt, serverCommand(form, key, setup.args));
  });
  return form;
}

export function removeServer({ draft, client, root, notices }: Job): void {
  const setup = client.server(root);
  const found = findServer(draft, setup);
  if (!found) return;
  const sharers = survey(draft, root).filter(
    (other) =>
      other.client !== client.name &&
      (found.clients.includes(other.client) || (other.hooks && other.file === found.file)),
  );
  if (sharers.length > 0) {
    const titles = sharers.map(({ title }) => title).join(' and ');
    notices.push(`The server stays in ${found.file} for ${titles}. ${client.title} reads that file too.`);
  }
  draft.edit(found.file, (text, receipt) => {
    receipt.clients = sharers.map((other) => other.client);
    return sharers.length > 0 ? text : eraseServer(text, setup, receipt);
  });
}

/** Lets the tools run without asking, once the entry is there. Returns whether that took a change. */
export function approve({ draft, client, root, git }: Job): boolean {
  const setup = client.server(root);
  let isNew = false;
  draft.edit(findServer(draft, setup)?.file ?? setup.files[0], (text) => {
    const approved = completeServer(text, setup, setup.approval);
    isNew = approved !== text;
    return approved;
  });
  const permission = client.permission?.(root, mainRootOf(root, git));
  if (!permission || !grant(draft, permission, root)) return isNew;
  const path = pathInProject(permission, root);
  if (git && path && !existsSync(permission.file)) exclude(draft, git.common, path, permission.file);
  return true;
}

export function withdrawApproval({ draft, client, root, git }: Job): void {
  const permission = client.permission?.(root, mainRootOf(root, git));
  if (!permission) return;
  revoke(draft, permission, root);
  const path = pathInProject(permission, root);
  if (git && path) stopExcluding(draft, git.common, path, permission.file);
}

function pathInProject({ file }: Permission, root: string | undefined): string | undefined {
  return root && pathWithin(root, file);
}

function mainRootOf(root: string | undefined, git: GitFolders | undefined): string | undefined {
  return root && git && basename(git.common) === '.git' ? dirname(git.common) : root;
}
