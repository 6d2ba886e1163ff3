// What models write in place of our words. A word belongs here only if it can mean nothing else.

/** By argument. Another name counts only in a tool that has no argument of that name. */
export const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  text: ['content', 'memory', 'fact', 'new_text'],
  query: ['q', 'search', 'question', 'text', 'keywords', 'id'],
  task: ['query', 'prompt'],
  id: ['memory_id'],
  ids: ['memory_id'],
  kind: ['type', 'category'],
  anchors: ['file', 'path', 'file_path'],
  files: ['path', 'file_path'],
  path: ['file', 'file_path'],
  limit: ['max_results', 'top_k', 'count'],
  budget: ['max_tokens', 'token_budget'],
  since: ['after'],
  until: ['before'],
  expires: ['expires_at', 'expiry', 'ttl'],
  verdict: ['rating'],
  done: ['summary', 'completed'],
  next: ['next_steps'],
};

/** By choice. */
export const OTHER_WORDS: Readonly<Record<string, readonly string[]>> = {
  user: ['global', 'user-wide'],
  project: ['repo', 'repository', 'workspace'],
  fact: ['note'],
  convention: ['rule', 'guideline'],
  lesson: ['gotcha', 'pitfall', 'learning'],
  procedure: ['how-to', 'runbook'],
  action: ['todo', 'task'],
  'user-stated': ['user', 'stated'],
  helpful: ['useful'],
  not_helpful: ['unhelpful', 'not-useful', 'irrelevant'],
  outdated: ['stale', 'out-of-date', 'obsolete'],
  wrong: ['incorrect'],
  archived: ['archive'],
  retracted: ['retract'],
  all: ['any'],
  fatal: ['critical'],
};
