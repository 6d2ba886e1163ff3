import { join } from 'node:path';
import { removeWithDrafts, replacePrivateFile, tryReadJson } from '../platform/files';

export interface CachedTopic {
  name: string;
  size: number;
  emerging: boolean;
  /** The memories that the name's words were taken from. */
  sources: string[];
}

/** The largest topics as they were last found, for a brief that has no time to find them. */
export interface TopicCache {
  at: string;
  /** The newest entry of the journal at that time. */
  entryId?: string;
  largest: CachedTopic[];
}

const pathIn = (storeFolder: string): string => join(storeFolder, 'topics.json');

/** A damaged file counts as none. */
export function readTopicCache(storeFolder: string): TopicCache | undefined {
  const cache = tryReadJson<TopicCache>(pathIn(storeFolder));
  const isSound =
    typeof cache?.at === 'string' &&
    Array.isArray(cache.largest) &&
    cache.largest.every((topic) => typeof topic?.name === 'string' && Array.isArray(topic.sources));
  return isSound ? cache : undefined;
}

export function saveTopicCache(storeFolder: string, cache: TopicCache): void {
  replacePrivateFile(pathIn(storeFolder), JSON.stringify(cache));
}

export function eraseTopicCache(storeFolder: string): void {
  removeWithDrafts(pathIn(storeFolder));
}
