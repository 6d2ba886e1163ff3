import { join } from 'node:path';
import * as vscode from 'vscode';
import type { Actor } from '../core/memory/memory';
import type { Session } from '../engine/engine';
import { pathWithin } from '../platform/files';
import type { Listing } from '../protocol/listing';
import type { ToolReply } from '../tools/tool';
import type { EngineClient } from './engine/client';
import type { ToolFacts } from './engine/worker';

/** A workspace folder, which may have been opened through a link. */
export interface Folder {
  uri: vscode.Uri;
  realPath: string;
}

/** One working tree and its engine, which also serves the user-wide memories. Without a root, it serves only those. */
export class Project {
  /** Acts as the person at this machine. */
  readonly session: Session;

  constructor(
    private readonly client: EngineClient,
    /** Unlike that of any other project in the window. */
    readonly label: string,
    readonly root?: string,
    readonly folders: readonly Folder[] = [],
  ) {
    this.session = client.session(root);
  }

  /** Runs a use case, and leaves its rows in the worker for `slice` to fetch. */
  list<Name extends 'review' | 'timeline'>(
    name: Name,
    ...data: Parameters<Session[Name]>
  ): Promise<Listing<Awaited<ReturnType<Session[Name]>>[number]>> {
    return this.client.use((api) => api.list({ root: this.root, name, data })) as never;
  }

  slice(digest: string): Promise<string> {
    return this.client.use((api) => api.slice(digest));
  }

  callTool(actor: Actor, name: string, input: unknown): Promise<ToolReply> {
    return this.client.use((api) => api.callTool(this.root, actor, name, input));
  }

  describeTool(name: string): Promise<ToolFacts> {
    return this.client.use((api) => api.describeTool(name));
  }

  /** The file at an anchor's path, spelled as the workspace spells it. */
  uriOf(path: string): vscode.Uri {
    const absolute = join(this.root ?? '', path);
    for (const { uri, realPath } of this.folders) {
      const inside = pathWithin(realPath, absolute);
      if (inside !== undefined) return vscode.Uri.joinPath(uri, inside);
    }
    return vscode.Uri.file(absolute);
  }

  /** A file's path as anchors spell it, or undefined when it is not in this project. */
  pathOf(file: vscode.Uri): string | undefined {
    if (this.root === undefined || file.scheme !== 'file') return undefined;
    for (const { uri, realPath } of this.folders) {
      const inside = pathWithin(uri.fsPath, file.fsPath);
      if (inside !== undefined) return pathWithin(this.root, join(realPath, inside));
    }
    return pathWithin(this.root, file.fsPath);
  }
}
