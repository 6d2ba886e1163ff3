import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import type { SecretSpan } from './span';

/**
 * Rules of the preset that are left out. The first three report a whole address or assignment where only the secret
 * should go, the next reads key files from the disk, and the last would let a text turn the filter off.
 */
const LEFT_OUT = /-(?:basicauth|database-connection-string|aws|gcp|filter-comments)$/;

const KIND_BY_MESSAGE: Record<string, string> = {
  NPM_ACCESS_TOKEN: 'npm token',
  SENDGRID_KEY: 'SendGrid key',
  SLACK_TOKEN: 'Slack token',
  IncomingWebhook: 'Slack webhook',
};

/** Every token has one, and most texts have none. */
const LONG_RUN = /(?<![\w-])[\w-]{20}/;

interface Report {
  message: { messageId: string };
  range: [start: number, end: number];
}

/** Secretlint's own runner is asynchronous, but these rules are not, and use only this much of it. */
interface Rule {
  meta: { id: string };
  create(context: object, options: object): { file?(source: { content: string; filePath: string }): void };
}

let reported: SecretSpan[] = [];
let scanners: ReturnType<Rule['create']>[] | undefined;

function start(rule: Rule): ReturnType<Rule['create']> {
  const vendor = rule.meta.id.replace('@secretlint/secretlint-rule-', '');
  const report = ({ message: { messageId }, range: [start, end] }: Report): void => {
    reported.push({ start, end, kind: KIND_BY_MESSAGE[messageId] ?? `${vendor} token` });
  };
  return rule.create({ createTranslator: () => (messageId: string) => ({ messageId }), report }, {});
}

/** Vendors' tokens, by secretlint's recommended rules. */
export function findWithSecretlint(content: string): SecretSpan[] {
  if (!LONG_RUN.test(content)) return [];
  scanners ??= (rules as unknown as Rule[]).filter(({ meta }) => !LEFT_OUT.test(meta.id)).map(start);
  reported = [];
  for (const scanner of scanners) scanner.file?.({ content, filePath: '' });
  return reported;
}
