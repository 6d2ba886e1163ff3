import { homedir } from 'node:os';
import { join } from 'node:path';
import { tryReadFile } from '../../platform/files';
import type { GitFolders } from './checkout';

/** Other ways to write the address of a repository, and the usual one. */
const SPELLINGS: [RegExp, string][] = [
  [/^(?:ssh\.dev\.azure|vs-ssh\.visualstudio)\.com\/v3\/([^/]+\/[^/]+)\//, 'dev.azure.com/$1/_git/'],
  [/^([^./]+)\.visualstudio\.com\/(?:defaultcollection\/)?/, 'dev.azure.com/$1/'],
  [/^(dev\.azure\.com\/[^/]+)\/_git\/([^/]+)$/, '$1/$2/_git/$2'],
  [/^(?:ssh|altssh|www)\.(github\.com|gitlab\.com|bitbucket\.org)\//, '$1/'],
];

/** As `host/owner/name`, without credentials. A local path is no lasting address. */
export function normaliseRemote(url: string): string | undefined {
  const match =
    /^(?:https?|ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/([^?#]+)/i.exec(url) ??
    /^(?:[^/\\]*@)?([^/\\:]{2,}):(?!\/\/)\/?(.+)/.exec(url);
  return match ? `${match[1]}/${match[2]}`.replace(/(\.git)?\/*$/, '').toLowerCase() : undefined;
}

/** One spelling for all addresses of a repository. Records keep them as they were written. */
export function usualRemote(remote: string): string {
  const resolved = remote.replace(/^[^/]+/, (host) => (isDomain(host) ? host : (hostBehind(host) ?? host)));
  return SPELLINGS.reduce((address, [spelling, usual]) => address.replace(spelling, usual), resolved);
}

export function repositoryName(remote: string): string {
  return remote.slice(remote.lastIndexOf('/') + 1);
}

/** The address of `origin` as the repository's own settings have it, for when asking git would take too long. */
export function originOnDisk(git: GitFolders | undefined): string | undefined {
  const settings = git && tryReadFile(join(git.common, 'config'))?.toString();
  const section = settings?.split(/^[ \t]*\[/m).find((part) => part.startsWith('remote "origin"]'));
  const url = [...(section ?? '').matchAll(/^[ \t]*url[ \t]*=(.*)/gm)].at(-1)?.[1];
  return url?.trim().replaceAll('"', '').replaceAll('\\\\', '\\');
}

/** Aliases look like `work` or `github.com-work`. A real host keeps its name, whatever route leads to it. */
function isDomain(host: string): boolean {
  return /\.[a-z\d]+$/.test(host);
}

/** Read rather than asked of `ssh -G`, which may run commands and look up names. */
function hostBehind(alias: string): string | undefined {
  const settings = tryReadFile(join(homedir(), '.ssh', 'config'))?.toString() ?? '';
  let applies = false;
  for (const line of settings.toLowerCase().split('\n')) {
    const [keyword, ...values] = line.trim().split(/[\s="]+/);
    if (keyword === 'host' || keyword === 'match') applies = keyword === 'host' && values.includes(alias);
    if (keyword === 'hostname' && applies) return values[0]?.replace('%h', alias);
  }
  return undefined;
}
