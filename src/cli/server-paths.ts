import type { Engine, Session } from '../engine/engine';
import { fromCurrentFolder } from './input';

/** Has agents' paths read from the folder that their server was started for, as the command line reads them. */
export async function withPathsFrom(folder: string, engine: Engine): Promise<Engine> {
  const root = (await engine.health()).project?.root;
  if (root === undefined || root === folder) return engine;
  const read = (path: string): string => fromCurrentFolder(path, root, folder);
  const translating = (session: Session): Session => ({
    ...session,
    remember: (input) => session.remember({ ...input, anchors: input.anchors?.map(read) }),
    revise: (input) => session.revise({ ...input, anchors: input.anchors?.map(read) }),
    recall: (input) =>
      session.recall({ ...input, path: input.project ? input.path : input.path && read(input.path) }),
    contextPack: (input) => session.contextPack({ ...input, files: input?.files?.map(read) }),
  });
  return { ...engine, as: (actor) => translating(engine.as(actor)) };
}
