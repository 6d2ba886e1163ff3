import { isRecord } from '../../core/json';
import type { Client, ClientHooks } from '../client';
import { hookCommands, namesSignpost, renewedHookCommand } from '../launcher/start-command';
import type { FileEdits } from './file-edits';
import { JsonDocument, type JsonPath } from './json-document';

export function isHooked(draft: FileEdits, hooks: ClientHooks, root: string | undefined): boolean {
  return draft.inspect(hooks.file(root), (text) => hasOurs(new JsonDocument(text), hooks)) === true;
}

export function addHooks(draft: FileEdits, { name, hooks }: Client, root: string | undefined): void {
  if (!hooks) return;
  draft.edit(hooks.file(root), (text, { containers }) => {
    const document = new JsonDocument(text, containers);
    if (hooks.version) {
      if (document.get(['version']) === undefined) document.set(['version'], hooks.version);
      else if (!hasOurs(document, hooks)) containers.version = 'kept';
    }
    for (const event of hooks.events) {
      const list = ['hooks', event];
      const ours = findOurs(document, list);
      if (ours) renew(document, ours);
      else document.append(list, hooks.entry(hookCommands(name, event), event));
    }
    return document.text;
  });
}

export function removeHooks(draft: FileEdits, { hooks }: Client, root: string | undefined): void {
  if (!hooks || !isHooked(draft, hooks, root)) return;
  draft.edit(hooks.file(root), (text, { containers }) => {
    const document = new JsonDocument(text, containers);
    for (const event of hooks.events) {
      const next = (): JsonPath | undefined => findOurs(document, ['hooks', event]);
      for (let path = next(); path; path = next()) document.remove(path);
    }
    const rest = document.get(['hooks']);
    const hasOthers = isRecord(rest) && Object.keys(rest).length > 0;
    if (hooks.version && !containers.version && !hasOthers) document.remove(['version']);
    return document.text;
  });
}

function renew(document: JsonDocument, hookOrGroup: JsonPath): void {
  for (const path of [
    [...hookOrGroup, 'command'],
    [...hookOrGroup, 'hooks', 0, 'command'],
  ]) {
    const line = document.get(path);
    if (typeof line === 'string' && renewedHookCommand(line) !== line)
      document.replace(path, renewedHookCommand(line));
  }
}

function hasOurs(document: JsonDocument, { events }: ClientHooks): boolean {
  return events.some((event) => findOurs(document, ['hooks', event]));
}

/** The path of our hook in a list, or of its group if it is alone there. */
function findOurs(document: JsonDocument, list: JsonPath): JsonPath | undefined {
  const entries = document.get(list);
  for (const [index, entry] of Array.isArray(entries) ? entries.entries() : []) {
    if (!isRecord(entry)) continue;
    if (typeof entry.command === 'string' && namesSignpost(entry.command)) return [...list, index];
    const inner = findOurs(document, [...list, index, 'hooks']);
    if (inner) return Array.isArray(entry.hooks) && entry.hooks.length === 1 ? [...list, index] : inner;
  }
  return undefined;
}
