import { fieldsOf, isRecord } from '../../core/json';
import type { Client } from '../client';
import type { ClientHooks, HookLists } from '../hooks/adapter';
import { hookCommands, namesSignpost, renewedHookCommand } from '../launcher/start-command';
import type { FileEdits } from './file-edits';
import { JsonDocument, type JsonPath } from './json-document';
import { Flaw } from './text';

export function isHooked(draft: FileEdits, hooks: ClientHooks, root: string | undefined): boolean {
  const look = (text: string): boolean =>
    'script' in hooks || hookedEvents(new JsonDocument(text)).length > 0;
  return draft.inspect(hooks.file(root), look) === true;
}

/** Brings a client's hooks up to date. Those that capture needs are there only with `capture`. */
export function addHooks(
  draft: FileEdits,
  { name, hooks }: Client,
  root: string | undefined,
  capture: boolean,
): void {
  if (!hooks) return;
  // The user's own settings also serve other projects, where capture may be on.
  const isForUser = root === undefined;
  draft.edit(hooks.file(root), (text, { containers }) => {
    if ('script' in hooks) {
      if (text && !namesSignpost(text))
        throw new Flaw('Mooring did not write it', undefined, 'Rename that file and try again.');
      const scripts = (capture: boolean): string => hooks.script({ capture, isForUser });
      const wanted = scripts(capture || (isForUser && text === scripts(true)));
      // Git may have changed the line ends.
      return text.replaceAll('\r\n', '\n') === wanted ? text : wanted;
    }
    const document = new JsonDocument(text, containers);
    // Without a receipt, as in a teammate's clone, what holds our entries counts as made for them.
    if (namesSignpost(text)) containers[''] ??= null;
    if (hookedEvents(document).length > 0) containers.hooks ??= null;
    if (hooks.version) {
      if (document.get(['version']) === undefined) document.set(['version'], hooks.version);
      else if (hookedEvents(document).length === 0) containers.version = 'kept';
    }
    const { events, captureEvents = [], formerEvents = [] } = hooks;
    for (const event of capture ? [...events, ...captureEvents] : events)
      register(document, hooks, name, event);
    for (const event of capture || isForUser ? formerEvents : [...formerEvents, ...captureEvents])
      unregister(document, event);
    return document.text;
  });
}

export function removeHooks(draft: FileEdits, { hooks }: Client, root: string | undefined): void {
  if (!hooks || !isHooked(draft, hooks, root)) return;
  draft.edit(hooks.file(root), (text, { containers }) => {
    if ('script' in hooks) return '';
    const document = new JsonDocument(text, containers);
    for (const event of hookedEvents(document)) unregister(document, event);
    const rest = document.get(['hooks']);
    const hasOthers = isRecord(rest) && Object.keys(rest).length > 0;
    if (hooks.version && !containers.version && !hasOthers) document.remove(['version']);
    return document.text;
  });
}

/** An entry that is there keeps what the person has changed in it, such as its timeout. */
function register(document: JsonDocument, hooks: HookLists, client: string, event: string): void {
  const list = ['hooks', event];
  const ours = findOurs(document, list);
  if (!ours) {
    document.append(list, hooks.entry(hookCommands(client, event), event));
    return;
  }
  for (const path of [
    [...ours, 'command'],
    [...ours, 'hooks', 0, 'command'],
  ]) {
    const line = document.get(path);
    if (typeof line === 'string' && renewedHookCommand(line) !== line)
      document.replace(path, renewedHookCommand(line));
  }
}

function unregister(document: JsonDocument, event: string): void {
  const next = (): JsonPath | undefined => findOurs(document, ['hooks', event]);
  for (let path = next(); path; path = next()) document.remove(path);
}

function hookedEvents(document: JsonDocument): string[] {
  return Object.keys(fieldsOf(document.get(['hooks']))).filter((event) =>
    findOurs(document, ['hooks', event]),
  );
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
