import type { LineRange } from '../core/memory/anchor';
import { redactSecrets } from '../core/secrets/redact';
import { REDACTED } from '../core/secrets/span';
import type { SourceFile } from './files/source-file';

const MAX_CHARACTERS = 4000;
const MAX_LINES = 80;
export const CUT_MARK = '\n…';

const SECRET_FILE =
  /(^|\/)(\.env(\.[^/]*)?|\.envrc|\.(npmrc|pypirc|netrc|pgpass|htpasswd|git-credentials)|id_(rsa|dsa|ecdsa|ed25519)[^/]*|(credentials|secrets?)(\.(json|ya?ml|toml|ini|xml|txt))?)$|\.(env|pem|key|p8|p12|pfx|ppk|jks|keystore|kdbx|asc|gpg|tfvars|tfstate)$|(^|\/)\.(git|ssh|aws|gnupg)\//i;

/** The lines that survive redaction, for files that hold a secret. */
const safeLines = new WeakMap<SourceFile, Set<string> | 'all'>();

/** The code at a place, safe to store and show. Undefined for binary and huge files, and for files of secrets. */
export function redactedCode(file: SourceFile, lines: LineRange | undefined): string | undefined {
  const text = file.textOf(lines);
  if (text === undefined || SECRET_FILE.test(file.path)) return undefined;
  return lines ? redactPart(file, text) : redactSecrets(text).text;
}

export function excerptOf(file: SourceFile, lines: LineRange | undefined): string | undefined {
  // Redact before cutting: half a secret is no longer recognised.
  const code = redactedCode(file, lines);
  return code && cut(code);
}

/** A few lines from the middle of a private key look harmless, so the whole file has a say. */
function redactPart(file: SourceFile, part: string): string {
  let safe = safeLines.get(file);
  if (!safe) {
    const { text, found } = redactSecrets(file.text ?? '');
    safe = found.length > 0 ? new Set(text.split('\n')) : 'all';
    safeLines.set(file, safe);
  }
  const { text } = redactSecrets(part);
  if (safe === 'all') return text;
  return text
    .split('\n')
    .map((line) => (safe.has(line) || line.trim() === '' ? line : REDACTED))
    .join('\n');
}

function cut(text: string): string {
  const head = text.slice(0, MAX_CHARACTERS).split('\n').slice(0, MAX_LINES).join('\n');
  if (head.length >= text.trimEnd().length) return head;
  const endsMidLine = text[head.length] !== '\n' && head.includes('\n');
  return (
    (endsMidLine ? head.slice(0, head.lastIndexOf('\n')) : head.replace(/[\ud800-\udbff]$/, '')) + CUT_MARK
  );
}
