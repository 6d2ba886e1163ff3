import type { Status } from '../../core/memory/memory';
import { redactSecrets } from '../../core/secrets/redact';
import { quote, shorten } from '../../core/text';
import { plain } from '../markdown/document';
import { isPlaceholder } from '../markdown/filler';
import type { Remark } from './parsed-file';

export const STATUS_FIELD: RegExp = /^(status|statut|estado|stato|статус|ステータス|状[态態]|狀態|상태)$/i;

/** The starts of words. A word that none of them fits is never taken for approval. */
const STEMS: [Status, string][] = [
  [
    'superseded',
    'super[sc]ed|replaced|ersetzt|abgelöst|remplac|reemplaz|sustitu|substitu|замен|置き?換|已?被?(取|替)代|대체',
  ],
  [
    'archived',
    'reject|declin|denied|deprecat|withdr|obsolet|outdated|abandon|archiv|revert|revers|revok|retired|cancel|dropped|discard|inactive|abgelehnt|verworfen|veraltet|rejet|refus|déprécié|obsolète|rechaz|rejeit|отклон|устар|却下|廃止|非推奨|已?(拒绝|废弃|弃用)|거부|폐기',
  ],
  ['retracted', 'retracted'],
  [
    'proposed',
    'propos|draft|pending|deferred|postponed|on hold|(in|under) (review|discussion|consideration)|rfc|wip|vorgeschlagen|entwurf|propuest|borrador|brouillon|предлож|提案|提议|草案|제안',
  ],
  [
    'active',
    'accept|approv|adopt|activ|agreed|decided|implement|done|complete|final|current|confirmed|ratified|resolved|shipped|valid|in (progress|effect|force|use)|amended|updated|revised|partial|partly|angenommen|akzeptiert|beschlossen|acept|aprob|aceit|aprov|approuv|accett|принят|утвержд|承認|採用|採択|決定|已?(接受|采纳|批准|通过)|승인|채택',
  ],
];
const WORDS = STEMS.map(([status, stems]): [Status, RegExp] => [status, new RegExp(`^(?:${stems})`, 'iu')]);
const NEGATION = /^(?:(not yet|noch nicht|未)|no longer|not?|non|never|nicht|não|не|不)[ -]?/iu;
const REPLACED = /\b(?<!(partially|partly) )(super[sc]eded|replaced) by\b/i;
/** As a later line or clause tells the end of a decision, and not of one of its options. */
const ENDED =
  /(?:\n|[,;.(] ?(?:but |and )?(?:now|later|then|since) )[^\p{L}\n]{0,30}(\p{L}+)(?=$|[\n.,:)]| (?:on|in|as|since|\(|\d))/giu;

/** What the words say, such as `~~Accepted~~ Deprecated`. Undefined when they are not understood. */
function statusIn(written: string): Status | undefined {
  const standing = written
    .slice(0, 1_000)
    .replace(/~~[^~]*~~|<(del|s|strike)>[^<]*<\/\1>/gi, '')
    // Of a list of choices, the ticked one counts.
    .replace(/\[ \][^\n[]*|\[x\]/gi, '');
  const lines = standing
    .split('\n')
    .map(plain)
    .filter((line) => /\p{L}/u.test(line));
  if (lines.length === 0) return /~~|<\/(del|s|strike)>/i.test(written) ? 'archived' : undefined;
  const text = lines.join('\n');
  if (REPLACED.test(text)) return 'superseded';
  const ending = [...text.matchAll(ENDED)]
    .map(([, word = '']) => openingStatus(word))
    .find((status) => status === 'archived' || status === 'superseded');
  if (ending) return ending;
  // A history is a chain of arrows, or a line for each date.
  const isDated = lines.every((line) => /\d{4}/.test(line));
  const stages = (isDated ? lines : lines.slice(0, 1)).flatMap((line) => line.split(/→|[-=]>/));
  return stages.map(openingStatus).findLast(Boolean);
}

/** For a note or a card, words such as `pending` or `cancelled` tell of the work, and not of the text. */
export function statusOfNote(written = ''): Status | undefined {
  const isOfTheText =
    /super[sc]eded|replaced|rejected|deprecated|withdrawn|obsolete|abandoned|archived|reverted|retracted|proposed|draft/i;
  return isOfTheText.test(written) ? statusIn(written) : undefined;
}

/** A decision whose status is not understood is held back, since it may have been turned down. */
export function statusOfDecision(
  written: string | undefined,
  line: number,
  problems: Remark[],
): Status | undefined {
  if (!written) return undefined;
  const status = statusIn(written);
  if (status || isPlaceholder(written) || /^\W*[✅✔🟢]/u.test(written)) return status;
  const words = shorten(redactSecrets(plain(written)).text, 60);
  problems.push({
    line,
    message: `The status ${quote(words)} is not known, so the decision waits in triage. Approve it there, or write "accepted" or "rejected".`,
  });
  return 'proposed';
}

function openingStatus(stage: string): Status | undefined {
  const words = stage.replace(/^[^\p{L}]+/u, '');
  const meaningOf = (text: string): Status | undefined => WORDS.find(([, stems]) => stems.test(text))?.[0];
  const [negation, isOpen] = NEGATION.exec(words) ?? [];
  if (!negation) return meaningOf(words);
  if (meaningOf(words.slice(negation.length)) !== 'active') return undefined;
  return isOpen || /\byet\b|decided|implemented/i.test(words) ? 'proposed' : 'archived';
}
