import { stripVTControlCharacters } from 'node:util';
import { MooringError } from '../core/errors';
import { quote } from '../core/text';

/** UTF-8, or UTF-16 with a byte-order mark. Undefined for bytes that are neither. */
export function decodeUnicode(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

export interface Decoded {
  /** Without a byte-order mark, and with `\n` for every line end. */
  text: string;
  /** The code page, when it had to be guessed. */
  guessed?: string;
}

const SAMPLE_BYTES = 16_384;
/** Each list is in the order of how common they are, which decides when a text is too short to tell. */
const ALPHABETS = ['windows-1251', 'KOI8-R', 'ISO-8859-7', 'windows-1253', 'windows-1255', 'windows-1256'];
const IDEOGRAPHS = ['GB18030', 'Shift_JIS', 'EUC-KR', 'Big5', 'EUC-JP'];
const LEAST_CONFIDENCE = 20;
/** What a wrong guess produces: replacements, private characters and half-width kana. */
const GARBLED = /[\ufffd\p{Co}\uff61-\uff9f]/u;
const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/g;

/** A text file however it was saved. `codePage` names the encoding of files that are not Unicode. */
export async function decodeFile(bytes: Buffer, codePage?: string): Promise<Decoded> {
  const wide = wideEncodingOf(bytes);
  const unicode = wide ? undefined : decodeUnicode(bytes);
  const { text, guessed } =
    unicode === undefined ? await convert(bytes, wide ?? codePage) : { text: unicode };
  // A crash can pad a text with zeros, and a few more do not make it binary.
  const content = text.slice(0, -512) + text.slice(-512).replace(/[\0\cZ]+$/, '');
  const withoutZeros = content.replaceAll('\0', '');
  if (content.length - withoutZeros.length > 1 + content.length / 1_000) {
    throw new MooringError('invalid', 'It is a binary file. Save it as text, such as Markdown.');
  }
  const printable = withoutZeros.includes('\x1b') ? stripVTControlCharacters(withoutZeros) : withoutZeros;
  return { text: printable.replaceAll('\ufeff', '').replace(/\r{0,2}\n|\r/g, '\n'), guessed };
}

/** UTF-32 and UTF-16, by their mark or by where the zeros stand. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (/^(fffe|feff)/.test(mark)) return 'utf-16';
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const [even = 0, odd = 0] = [0, 1].map(
    (parity) => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length,
  );
  if (Math.max(even, odd) < 3 + sample.length / 20) return undefined;
  return odd > 4 * even ? 'utf-16le' : even > 4 * odd ? 'utf-16be' : undefined;
}

async function convert(bytes: Buffer, encoding: string | undefined): Promise<Decoded> {
  const { default: iconv } = await import('iconv-lite');
  if (encoding) {
    if (iconv.encodingExists(encoding)) return { text: iconv.decode(bytes, encoding) };
    throw new MooringError(
      'invalid',
      `${quote(encoding)} is no encoding. Name one such as windows-1252, shift_jis or gbk.`,
    );
  }
  const raw = bytes.toString('latin1');
  const stray = raw.replace(UTF8_SEQUENCE, '').match(/[\x80-\xff]/g)?.length ?? 0;
  if ((raw.match(UTF8_SEQUENCE)?.length ?? 0) >= 2 * stray) {
    // UTF-8 to which an old tool has added something.
    const pieces = raw
      .split(UTF8_SEQUENCE)
      .map((piece, index) =>
        iconv.decode(Buffer.from(piece, 'latin1'), index % 2 ? 'utf-8' : 'windows-1252'),
      );
    return { text: pieces.join(''), guessed: 'UTF-8 with some windows-1252' };
  }
  const foreignLines = raw.split('\n').filter((line) => /[\x80-\xff]/.test(line));
  const sample = Buffer.from(`${foreignLines.join('\n')}\n\n`.slice(0, SAMPLE_BYTES), 'latin1');
  const candidates = await nonLatinCandidates(sample);
  const guessed =
    candidates.find((name) => !GARBLED.test(iconv.decode(sample, name).slice(0, -2))) ?? 'windows-1252';
  return { text: iconv.decode(bytes, guessed), guessed };
}

/** Latin text has an accent here and there, while other scripts fill whole words with high bytes. */
async function nonLatinCandidates(sample: Buffer): Promise<string[]> {
  const runs = sample.toString('latin1').match(/[\x80-\xff]+/g) ?? [];
  const high = runs.join('');
  if (runs.filter((run) => run.length > 2).join('').length < high.length / 3) return [];
  // The small letters of an alphabet sit at the top of its code page.
  const family =
    high.replace(/[^\xe0-\xff]/g, '').length > high.length * 0.7 ? ALPHABETS : [...IDEOGRAPHS, ...ALPHABETS];
  const { default: chardet } = await import('chardet');
  const likely = chardet
    .analyse(sample)
    .filter(({ name, confidence }) => confidence >= LEAST_CONFIDENCE && family.includes(name));
  return [...likely.map(({ name }) => name), ...family];
}

/** For text that is only searched or compared. Latin-1 stands in for any code page, and keeps different bytes different. */
export function decodeRoughly(bytes: Buffer): string {
  return decodeUnicode(bytes) ?? bytes.toString('latin1');
}
