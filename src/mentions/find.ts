import type { MentionKind } from '../core/standing/standing';
import type { Lookup, Resolver } from './resolver';
import { commands } from './resolvers/commands';
import { definitions } from './resolvers/definitions';
import { dependencies } from './resolvers/dependencies';
import { flags } from './resolvers/flags';
import { paths } from './resolvers/paths';
import { scripts } from './resolvers/scripts';
import { values } from './resolvers/values';
import { variables } from './resolvers/variables';
import { versions } from './resolvers/versions';
import { fragmentsOf } from './text/fragments';

/** Where two kinds find fault with the same words, the earlier one speaks. */
export const RESOLVERS: Record<MentionKind, Resolver> = {
  path: paths,
  script: scripts,
  command: commands,
  flag: flags,
  definition: definitions,
  variable: variables,
  dependency: dependencies,
  version: versions,
  value: values,
};

const KINDS = Object.keys(RESOLVERS) as MentionKind[];

/** All that a text may name. `folder` is that of its file, from which its links lead. */
export function findMentions(text: string, folder = ''): Lookup[] {
  const fragments = fragmentsOf(text);
  const mentions = KINDS.flatMap((kind) => {
    const resolver = RESOLVERS[kind];
    const found = fragments.flatMap((fragment) => resolver.find(fragment));
    return (resolver.sift?.(found, fragments) ?? found).map((candidate) => ({ ...candidate, kind, folder }));
  });
  return mentions.sort((left, right) => left.index - right.index);
}

/** The same for mentions that resolve alike. */
export function keyOf({ kind, text, name, scope = '', folder, isWeak }: Lookup): string {
  return [kind, text, name, scope, folder, isWeak || ''].join('\n');
}
