import type { Settings } from './settings';

const METHODS = ['password', 'md5', 'gss', 'sspi', 'scram-sha-256', 'oauth', 'none'];

export interface LoginPolicy {
  /** How the server may have the user log in, by the names of `require_auth`. */
  methods: string[];
  channelBinding: string;
}

export function loginPolicyIn(settings: Settings): LoginPolicy {
  const listed = settings.get('require_auth')?.split(',') ?? [];
  const forbids = listed.every((method) => method.startsWith('!'));
  const named = listed.map((method) => (forbids ? method.slice(1) : method));
  if (named.some((method) => !METHODS.includes(method)) || new Set(named).size < named.length)
    throw settings.error(
      'require_auth',
      `cannot be read. List some of ${METHODS.join(', ')}, each once, with ! before all of them or none.`,
    );
  return {
    methods: METHODS.filter((method) => named.includes(method) !== forbids),
    channelBinding: settings.get('channel_binding') ?? 'prefer',
  };
}
