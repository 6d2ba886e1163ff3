/** Raise this with any change to the tables or to how they are filled. Other snapshots are then rebuilt. */
export const SCHEMA_VERSION = 8;

/** `document` is the whole object as JSON. The other columns and tables exist to filter by. */
export const SCHEMA = `
CREATE TABLE memories (
  number INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  kind TEXT NOT NULL,
  status TEXT NOT NULL,
  pinned INTEGER NOT NULL,
  author_type TEXT NOT NULL,
  author_name TEXT NOT NULL,
  created_at TEXT NOT NULL,
  expires_at TEXT,
  text_key TEXT NOT NULL,
  label TEXT,
  updated_at TEXT NOT NULL,
  loaded_by TEXT,
  document TEXT NOT NULL
);
CREATE INDEX memories_by_label ON memories (label) WHERE label IS NOT NULL;
CREATE INDEX memories_by_kind ON memories (kind);
CREATE INDEX memories_by_status ON memories (status);
CREATE INDEX memories_by_text ON memories (text_key);
CREATE INDEX memories_by_time ON memories (updated_at, number, id, status, kind, pinned, expires_at, loaded_by);
CREATE INDEX memories_expiring ON memories (expires_at) WHERE expires_at IS NOT NULL;
CREATE INDEX memories_pinned ON memories (pinned) WHERE pinned = 1;

CREATE TABLE tags (memory_id TEXT, tag TEXT, PRIMARY KEY (memory_id, tag)) WITHOUT ROWID;
CREATE INDEX tags_by_tag ON tags (tag);

CREATE TABLE anchors (memory_id TEXT, type TEXT, path TEXT, PRIMARY KEY (memory_id, type, path)) WITHOUT ROWID;
CREATE INDEX anchors_by_path ON anchors (path);

CREATE TABLE links (memory_id TEXT, relation TEXT, target TEXT, PRIMARY KEY (memory_id, relation, target)) WITHOUT ROWID;
CREATE INDEX links_by_target ON links (target);

CREATE TABLE sharings (memory_id TEXT PRIMARY KEY, document TEXT NOT NULL) WITHOUT ROWID;

CREATE TABLE imported_files (file TEXT PRIMARY KEY, is_due INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE common_versions (id TEXT PRIMARY KEY, document TEXT NOT NULL);

CREATE TABLE keywords (keyword TEXT, number INTEGER, PRIMARY KEY (keyword, number)) WITHOUT ROWID;

CREATE TABLE records (collection TEXT, key TEXT, document TEXT NOT NULL, PRIMARY KEY (collection, key));
CREATE TABLE record_memories (memory_id TEXT, collection TEXT, key TEXT, PRIMARY KEY (memory_id, collection, key)) WITHOUT ROWID;

CREATE TABLE feedback (memory_id TEXT NOT NULL, entry_id TEXT NOT NULL, document TEXT NOT NULL);
CREATE INDEX feedback_by_memory ON feedback (memory_id);

CREATE TABLE entries (
  position INTEGER PRIMARY KEY,
  id TEXT NOT NULL UNIQUE,
  at TEXT NOT NULL,
  action TEXT NOT NULL,
  actor_type TEXT NOT NULL,
  actor_name TEXT NOT NULL,
  session TEXT,
  undone INTEGER NOT NULL,
  document TEXT NOT NULL
);
CREATE TABLE whole_entries (id TEXT NOT NULL UNIQUE, position INTEGER NOT NULL, document TEXT NOT NULL);
CREATE TABLE entry_memories (memory_id TEXT, position INTEGER, PRIMARY KEY (memory_id, position)) WITHOUT ROWID;

CREATE TABLE damage (place TEXT PRIMARY KEY);
`;
