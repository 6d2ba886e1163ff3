/** A document that an instruction file pulls in. */
export interface Include {
  /** As written, from the file's folder or from the project's root. */
  target: string;
  line: number;
}

const FENCE = /^[ \t>]*(`{3,}(?!.*`)|~{3,})/;
const DOCUMENT = String.raw`((?:[^\s@()[\]<>#*\\]|\\[ \w.]){1,300}?\.(?:md|mdc|mdx|markdown|txt))(?![\w/-]|\.\w)`;
/** `@docs/a.md` of Claude Code and Gemini CLI, Cursor's `[a](mdc:docs/a.md)` and Kiro's `#[[file:docs/a.md]]`. */
const INCLUDE = new RegExp(String.raw`(?:(?<![^\s(*_[])@|\]\(mdc:|#\[\[file:)${DOCUMENT}`, 'gi');

/** As for the agents, one in code or in a comment does not count. */
export function includesIn(text: string): Include[] {
  if (!/@|mdc:|file:/.test(text)) return [];
  let fence: string | undefined;
  const uncommented = text.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) =>
    comment.endsWith('-->') ? comment.replace(/.+/g, '') : comment,
  );
  return uncommented.split('\n').flatMap((line, index) => {
    const mark = FENCE.exec(line)?.[1];
    if (mark && (!fence || mark.startsWith(fence))) fence = fence ? undefined : mark;
    if (fence || mark) return [];
    return [...line.replace(/`[^`]*`/g, '').matchAll(INCLUDE)].map(([, target = '']) => ({
      target: target.replaceAll('\\ ', ' ').replaceAll('\\', '/'),
      line: index + 1,
    }));
  });
}
