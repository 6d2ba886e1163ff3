import { useEffect, useState } from 'react';
import type { Subject } from '../../src/protocol/messages';
import type { Activity } from '../../src/protocol/timeline';
import { useKept } from '../shared/host/kept';

interface News {
  isNew(activity: Activity): boolean;
  markSeen(): void;
}

/** Tells what has happened since the last look. A look lasts until the panel is opened again. */
export function useNews(subject: Subject, newest: string | undefined): News {
  const [seen, keepSeen] = useKept<string>(`seen ${subject.root}`);
  const [look, setLook] = useState({ subject, since: seen });
  if (look.subject !== subject) setLook({ subject, since: seen });
  // A hidden panel loads nothing, so what has been loaded has been shown.
  useEffect(() => {
    if (newest) keepSeen(() => newest);
  }, [newest, keepSeen]);
  return {
    isNew: ({ at }) => look.since !== undefined && at > look.since,
    markSeen: () => setLook({ subject, since: newest }),
  };
}
