import { sentencesOf } from '../../core/statements/sentences';
import { type SearchToken, termsOf, tokensOfQuestion } from '../../search/text/tokenizer';

const MOST = { characters: 4_000, words: 80 };

/** What people say to a coding agent whatever the subject is. */
const CHATTER = new Set(
  termsOf(`yes yeah yep ok okay sure thanks thank please hi hello hey sorry great good nice cool perfect fine right
    wrong go ahead continue proceed carry keep try stop wait done finish start next now just also still
    really lgtm look sound seem like think know tell explain show find see check need want help let can will make
    get give take put use add change update fix write create run work new thing something anything everything way
    one first last bit lot much many well code file project repo codebase remember mean happen sense`),
);

/** The words that say what a prompt is about, each once. A slash command's name is not among them. */
export function subjectOf(prompt: string): SearchToken[] {
  const withParts = (token: SearchToken): SearchToken[] => [token, ...token.parts.flatMap(withParts)];
  const tokens = tokensOfQuestion(prompt.slice(0, MOST.characters).replace(/^\s*\/[\w:-]+(?=\s|$)/, ''))
    .flatMap(withParts)
    .filter(({ term, parts, identifier }) => (identifier || parts.length === 0) && !CHATTER.has(term))
    .filter(({ word }) => !/^(?:\d{1,2}|[a-z])$/.test(word));
  return [...new Map(tokens.map((token) => [token.term, token])).values()].slice(0, MOST.words);
}

/** The subject of each sentence, since a long prompt is about several things. */
export function subjectsBySentence(prompt: string): SearchToken[][] {
  return sentencesOf(prompt.slice(0, MOST.characters)).map(subjectOf);
}

/** "Yes", "go on" and "fix the tests" say too little to search by. A question or a name in code may be one word. */
export function isTrivial(prompt: string): boolean {
  const subject = subjectOf(prompt);
  const asks = /\?\s*$|^\s*(?:how|what|why|where|which|when|who)\b/i.test(prompt);
  return subject.length < (asks || subject.some(({ identifier }) => identifier) ? 1 : 2);
}
