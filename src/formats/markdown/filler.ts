import { type Block, plain } from './document';

// What files hold besides knowledge. Each test errs toward keeping.

const LONGEST_FILLER = 300;
const LINE_START = /^[\s>]*(?:(?:[-*+]|\d+[.)])(?:\s+|$))?(?:\[[ x]\]\s*)?/i;
const LABEL = /^[^\s:：]+(?: [^\s:：]+){0,3}[:：]\s*/;
const UNFILLED = String.raw`\[[^\]\d"',]*\]|YYYY-MM-DD|tbd|todo|n/a|to be (?:determined|filled(?: in)?|added)|[\s*_.…()–—-]`;
const UNFILLED_VALUE = new RegExp(`^(?:${UNFILLED})*$`, 'i');
// After a label these would be a value, as in `Branches: <type>/<issue>`.
const UNFILLED_LINE = new RegExp(String.raw`^(?:${UNFILLED}|\{[^}"]*\}+|<(?!http)[^>]*>|none|empty)*$`, 'i');
const NOTHING_YET =
  /^\(?(?:no|none|nothing)\b(?: (?:\w+ )?(?:context|entries|decisions|memories|notes|bugs|issues|items|hypotheses))?(?: (?:recorded|logged|here))? yet\b/i;
const ABOUT_THE_FILE =
  /^this (?:file|document|log|folder|directory) (?:provides guidance|records|contains|tracks|documents|lists|describes|explains|outlines|stores|logs|is (?:used|intended) (?:to|for))\b|log of updates made/i;
const THIS_FILE =
  /^(?:th(?:is|ese) (?:[\w.]+ )?(?:file|document|guide|instructions)|guidance for|instructions for|この(?:ファイル|ドキュメント|文書)|本(?:ファイル|ドキュメント|書)|[本此该這这][个份個]?(?:文件|文档|檔案|档案)|이 (?:파일|문서)|diese[s]? (?:datei|dokument)|ce (?:fichier|document)|est[ea] (?:archivo|arquivo|documento|ficheiro)|questo (?:file|documento)|(?:этот|данный) (?:файл|документ))/i;
const GUIDES_AN_AGENT = [
  /(?<![a-z])(?:claude|copilot|gemini|codex|cursor|warp|junie|agents?|assistants?|ai|ki|ia|llms?)(?![a-z])|エージェント|助手|에이전트/i,
  /guid|instru|istruz|context|information|help|conseil|directive|orienta|guía|anleitung|anweisung|hinweis|leitlinie|ガイ[ダド]|指[針示导導引南]|가이드|지침|안내|руководств|инструкци|рекомендаци/i,
];
const DOCUMENT = String.raw`(?:\[[^\]]+\]\((?!(?!mdc:)[a-z]+:)(?:[^()\s]+\.mdc?)?(?:#[^()\s]*)?\)|#?\[\[[^\]]+\]\]|\x60?@?[\w./~-]+\.mdc?\x60?)`;
const POINTERS = [
  String.raw`^(?:[^:\[\x60]{1,70}: ?)?${DOCUMENT}(?:,? (?:and )?${DOCUMENT})*\.?$`,
  `^${DOCUMENT}(?: [-–—]|:) .*$`,
  // basic-memory's relations, such as `depends_on [[Queue]]`.
  String.raw`^[a-z_]+ \[\[[^\]]+\]\]$`,
  String.raw`^(?:for [^.;]{1,80}, |\w[\w ]{0,24}: )?(?:please )?(?:see|read|refer to|follow)(?: also| our| the| the (?:instructions|rules|guidelines) in)?:? ${DOCUMENT}(?: guide| file)?(?: (?:for|in) [^.;]{1,80})?\.?$`,
  String.raw`^[^.;:]{1,60} (?:lives?|(?:is|are) (?:documented|described)|can be found) in ${DOCUMENT}\.?$`,
].map((pattern) => new RegExp(pattern, 'i'));

/** Whether a text is a form that nobody has filled in. */
export function isPlaceholder(text: string): boolean {
  return text.split('\n').every((line) => {
    if (line.length > LONGEST_FILLER || line.includes('`')) return false;
    const words = plain(line.replace(LINE_START, '').replace(/\]\(/g, '] link ('));
    return (
      UNFILLED_LINE.test(words) || UNFILLED_VALUE.test(words.replace(LABEL, '')) || saysNothingYet(words)
    );
  });
}

export function saysNothingYet(text: string): boolean {
  return text.length <= LONGEST_FILLER && NOTHING_YET.test(plain(text));
}

/** Whether a text only says which other document to read. */
export function isPointer(text: string): boolean {
  if (/^@[\w./~-]+$/.test(text)) return true;
  if (text.length > LONGEST_FILLER || !/\.md|\[/i.test(text)) return false;
  const line = text.replace(LINE_START, '').replaceAll('**', '').replace(/\s+/g, ' ');
  return POINTERS.some((pattern) => pattern.test(line));
}

/** Whether a text only says what its own file is for. A log tends to do so in looser words. */
export function isIntroduction(text: string, isLog: boolean): boolean {
  if (text.length > LONGEST_FILLER) return false;
  const sentences = text.split(/(?<=[.!?])\s+/);
  if (sentences.every((sentence) => ABOUT_THE_FILE.test(sentence.replace(/\s+/g, ' ')))) return true;
  return (
    isLog &&
    !/[`\d]|^[-*] /.test(text) &&
    /^(track|record|log|recurring|use this|this (file|log|document))\b|\b(for future reference|reference information)\b/i.test(
      text,
    )
  );
}

/** A file's opening paragraph without the sentence that says which agent the file is for. */
export function withoutGreeting(text: string): string {
  const [first = ''] = /^[\s\S]{1,300}?(?:[.!](?=[*_]*(?:\s|$))[*_]*|。|$)/.exec(text) ?? [];
  const words = plain(first.replace(/^> ?/gm, ''));
  const isGreeting =
    (words.includes('(claude.ai/code)') ||
      (THIS_FILE.test(words) && GUIDES_AN_AGENT.every((sign) => sign.test(words)))) &&
    !/\b(must|never|always|only|not)\b/i.test(words);
  return isGreeting ? text.slice(first.length).trimStart() : text;
}

/** A table of other documents. */
export function isIndexTable(block: Block): boolean {
  const rows = block.type === 'table' ? block.rows.slice(1) : [];
  return rows.length > 0 && rows.every(({ cells }) => cells.slice(0, 2).some(isPointer));
}

export function isEmptyTable(block: Block): boolean {
  return block.type === 'table' && block.rows.slice(1).every(({ cells }) => cells.every(isPlaceholder));
}

/** A fenced sample of how to write an entry. */
export function isSampleEntry(block: Block): boolean {
  if (block.type !== 'code') return false;
  return (
    /^(md|markdown)$/.test(block.language) || (block.language === '' && /^(#{2,4} |- \*\*)/m.test(block.text))
  );
}
