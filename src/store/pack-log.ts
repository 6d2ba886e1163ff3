import { randomUUID } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Actor } from '../core/memory/memory';
import { makePrivateFolder, namesIn, OWNER_ONLY_FILE, tryReadFile, tryReadJson } from '../platform/files';
import { remove } from '../platform/remove';

/** What an agent was given, word for word. */
export interface GivenPack {
  at: string;
  to: Actor;
  /** What led to it, such as a task or a hook's event. */
  occasion: string;
  text: string;
  items: { id: string; why: string }[];
  /** Other memories that it has words of, by which a purge finds it. */
  sources?: string[];
}

const PACKS_KEPT = 50;

/** The latest packs of one project. It is kept apart from the journal, since being read is no event in a memory's life. */
export class PackLog {
  private readonly folder: string;

  constructor(home: string, projectKey: string) {
    this.folder = join(home, 'packs', projectKey);
  }

  add(pack: GivenPack): void {
    makePrivateFolder(this.folder);
    const name = `${pack.at.replace(/\D/g, '')}-${randomUUID().slice(0, 8)}.json`;
    writeFileSync(join(this.folder, name), JSON.stringify(pack), { mode: OWNER_ONLY_FILE });
    for (const old of namesIn(this.folder).slice(0, -PACKS_KEPT)) remove(join(this.folder, old));
  }

  /** Newest first. */
  read(): GivenPack[] {
    return namesIn(this.folder)
      .reverse()
      .flatMap((name) => tryReadJson<GivenPack>(join(this.folder, name)) ?? []);
  }
}

/** Removes every project's packs that name one of these memories. */
export function erasePacksNaming(home: string, ids: ReadonlySet<string>): void {
  for (const projectKey of namesIn(join(home, 'packs'))) {
    for (const name of namesIn(join(home, 'packs', projectKey))) {
      const path = join(home, 'packs', projectKey, name);
      const bytes = tryReadFile(path);
      if ([...ids].some((id) => bytes?.includes(id))) remove(path);
    }
  }
}
