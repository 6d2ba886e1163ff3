import { MooringError } from '../../core/errors';
import { tryParse } from '../../core/json';
import { decodeUnicode } from '../../platform/decode';

/** A payload may carry a whole file that is about to be written. */
const MOST_BYTES = 32 * 2 ** 20;

/** The first JSON object on standard input, as soon as it is whole: the client may never close the stream. */
export async function readPayload(): Promise<unknown> {
  const chunks: Buffer[] = [];
  const parse = (): unknown => {
    const bytes = Buffer.concat(chunks);
    return firstObjectIn(decodeUnicode(bytes) ?? bytes.toString());
  };
  let size = 0;
  for await (const chunk of process.stdin.isTTY ? [] : process.stdin) {
    size += chunk.length;
    if (size > MOST_BYTES) throw new MooringError('invalid', 'The payload is over the limit of 32 MB.');
    chunks.push(chunk);
    const payload = chunk.subarray(-8).includes('}') ? parse() : undefined;
    if (payload) return payload;
  }
  const payload = parse();
  if (payload) return payload;
  throw new MooringError('invalid', "Standard input has no whole JSON object. Pass it a hook's payload.");
}

function firstObjectIn(text: string): unknown {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') inString = !inString;
    else if (inString) index += Number(character === '\\');
    else if (character === '{') depth++;
    else if (character === '}' && --depth === 0) return tryParse(text.slice(0, index + 1).trim());
  }
  return undefined;
}
