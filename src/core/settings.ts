/** Settings that every host must agree on, and so are kept in the store. The first value is the default. */
export const SETTINGS = {
  review: {
    values: ['open', 'strict'],
    description:
      'open: what agents save is recalled at once, marked unreviewed. strict: it waits for approval.',
  },
  hooks: {
    values: ['on', 'off'],
    description: 'on: hooks give a connected agent memory without being asked. off: they do nothing at all.',
  },
  capture: {
    values: ['off', 'on'],
    description:
      'on: hooks propose what is durable in a conversation, and save a checkpoint before compaction.',
  },
} as const;

export type SettingName = keyof typeof SETTINGS;
export type Settings = { [Name in SettingName]: (typeof SETTINGS)[Name]['values'][number] };
export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

/** What was chosen, and for the rest the defaults. */
export function settingsFrom(chosen: (name: SettingName) => string | undefined): Settings {
  return Object.fromEntries(
    SETTING_NAMES.map((name) => [name, chosen(name) ?? SETTINGS[name].values[0]]),
  ) as Settings;
}
