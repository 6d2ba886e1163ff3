import { MooringError } from '../core/errors';
import type { Scope } from '../core/memory/memory';
import { requirePerson } from '../core/memory/revision';
import { SETTINGS, type SettingName, type Settings, settingsFrom } from '../core/settings';
import { quote } from '../core/text';
import type { Context } from './context';
import { write } from './memories/writing';

export interface ConfigureInput {
  name: SettingName;
  /** `default` takes back this scope's choice. */
  value: string;
  /** A project's choice overrides the user's. */
  scope?: Scope;
}

export function settings({ stores }: Context): Settings {
  return settingsFrom((name) => stores.all.map((store) => store.records.get('settings', name)).find(Boolean));
}

export async function configure(context: Context, { name, value, scope }: ConfigureInput): Promise<Settings> {
  requirePerson(context.actor, 'change a setting');
  const allowed: readonly string[] = [...SETTINGS[name].values, 'default'];
  if (!allowed.includes(value)) {
    throw new MooringError(
      'invalid',
      `${quote(value)} is no value for ${name}. Choose from ${allowed.join(', ')}.`,
    );
  }
  const store = context.stores.of(scope);
  await write(context, { scope: store.scope, reason: `${name}: ${value}` }, () => ({
    action: 'configure',
    changes: store.records.changeTo('settings', name, value === 'default' ? null : value),
    result: undefined,
  }));
  return settings(context);
}
