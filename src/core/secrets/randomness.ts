/** For each letter, those that often follow it in words and in names in code. */
const FOLLOWERS =
  'abcdfgiklmnprstuvwxy baeijlorsuy cacehikloprstuy dabdeilorsuy eabcdefgilmnopqrstuvwxy faefilorstuy gaeghilmnorsu haeimortu iabcdefgklmnoprstvxz jaeosu kaeinsu ladefilostuvy mabdeilmopsuy nacdefgiklmnopstuvy oabcdefgijklmnoprstuvwxy padehiloprstuy qlu racdefgiklmnoprstuvy sacehiklmopqstuwy tacehilmoprstuwy uabcdefgilmnprst vaeio waehinors xaceipt ylmnoprst zaeio';
const USUAL_PAIRS = new Set(
  FOLLOWERS.split(' ').flatMap(([first, ...rest]) => rest.map((next) => first + next)),
);

/** The start of a value tells enough, and the cut bounds the work. */
const JUDGED_CHARACTERS = 120;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const HEX = /^(?:0x)?(?:[a-f\d]{12,}|[A-F\d]{12,})$|^[a-f\d]{8}(?:-[a-f\d]{4}){3}-[a-f\d]{12}$/i;

/** Whether a machine seems to have drawn `value`, as opposed to a person putting words and numbers together. */
export function looksRandom(value: string): boolean {
  const head = value.slice(0, JUDGED_CHARACTERS);
  if (new Set(head).size < 7) return false;
  // A long word of another language has unusual pairs too.
  if (/^[a-z]+$/.test(head) && !/[^aeiouy]{4}/.test(head)) return false;
  if (HEX.test(head)) return /[a-f]/i.test(head);
  let [inWords, inNoise] = [0, 0];
  for (const [piece] of head.matchAll(PIECE)) {
    // Dates, versions and counts are numbers too.
    if (/^\d{3}/.test(piece)) continue;
    if (isWord(piece)) inWords += piece.length;
    else inNoise += piece.length;
  }
  return inNoise >= 7 && inNoise > inWords;
}

function isWord(piece: string): boolean {
  if (piece.length < 3) return false;
  const letters = piece.toLowerCase();
  let unusual = 0;
  for (let at = 1; at < letters.length; at++) if (!USUAL_PAIRS.has(letters.slice(at - 1, at + 1))) unusual++;
  return unusual <= (letters.length - 1) / 4;
}

/** Four or more words in a row, as password managers make them. */
export const PASSPHRASE = /^[a-z]{3,12}(?:-[a-z]{3,12}){3,8}$/i;

const CODE =
  /^[\w$.]{3,}[([<].*[)\]>]|^[\w$]{3,}\($|^[A-Za-z_]\w+(?:(?:\.|::|->)[A-Za-z_]\w*)+$|^[-/.~]{1,2}[a-z]{2}|\\[nrt]|\$\{|\{\{|\]\(|<\//;
const NAMED_STANDARD =
  /^(?:sha|utf|base|argon|pbkdf|md|aes|rsa|ecdsa|ed|x|iso|rfc|cve|oauth|pkcs|tls|https?|ipv|u?int|float|v|win|[hre]s)[-_#]?v?\d/i;

/** Whether `value` has what rules for passwords ask for, and is no name from code. */
export function looksLikePassword(value: string): boolean {
  if (value.length < 8 || value.length > 64 || CODE.test(value) || NAMED_STANDARD.test(value)) return false;
  if (!/[A-Za-z]/.test(value) || /^[\w.+-]+@[\w-]+\.[a-z.]+$/.test(value)) return false;
  if (/[(=/]/.test(value) && !looksRandom(value)) return false;
  const hasSymbol = /[!@#$%^&*+?~]/.test(value.slice(1));
  if (!/\d/.test(value))
    return hasSymbol && /[a-z]/.test(value) && /.[A-Z]/.test(value) && /[!@#$%^&*]./.test(value);
  return hasSymbol || /^[A-Z][a-z]{2}[\w-]*\d\d$|^[a-z]{4,}\d{2,4}$|^[A-Z][a-z]*(?:\d[a-z]+){2}/.test(value);
}
