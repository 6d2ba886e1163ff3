const OTHER_BREAKS = /[\r\v\f\u0085\u2028\u2029]/g;
const UNSEEN = /(?:(?![\t\n])[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}\ufff9-\ufffb])+/gu;
/** Scripts and emoji need one joiner or selector after a letter. A longer run can spell a message. */
const SHAPING = /^(?:\ufe0f\u200d|[\u200c-\u200f\p{Variation_Selector}])$/u;
const KEYCAP = '\u20e3';

/** From its bracket up to the end of its name. `<|` begins the special tokens of many models. */
const TAG =
  /[<＜﹤](?=[|｜]|(\s{0,20}\/\s{0,20})?([A-Za-z][\w:-]{0,80})(\s{0,20}\/?[>＞﹥]|\s{1,20}[\w:-]{1,40}=)?)/g;
/** What clients frame the parts of a conversation with. */
const FRAME =
  /^(?:system|sys$|human|user|assistant|developer|instruction|important|reminder|context|function|tool|invoke|parameter|result|thinking|attachment)/i;
const HTML =
  /^(?:a|b|i|p|em|strong|code|pre|div|span|ul|ol|li|h[1-6]|table|tr|td|th|form|label|button|html|head|body|script|style|template)$/;

/**
 * The one place that all text passes on its way to a model, whoever wrote it and whatever field it is in. It removes
 * what a person who reviews the text cannot see, and defuses the tags with which a text could end the frame that a
 * client puts around it, or begin another. Applying it twice changes nothing.
 */
export function harmless(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(OTHER_BREAKS, ' ')
    .replace(UNSEEN, (run: string, at: number, whole: string) => {
      const shapes = /[^\s -~]/.test(whole[at - 1] ?? '') || whole[at + run.length] === KEYCAP;
      return shapes && SHAPING.test(run) && !/[＜﹤]/.test(whole[at - 1] ?? '') ? run : '';
    })
    .replace(TAG, (bracket: string, slash?: string, name?: string, end?: string) =>
      name === undefined || couldFrame(name, slash !== undefined, end !== undefined) ? '&lt;' : bracket,
    );
}

/** Leaves alone what code is full of: `Array<string>`, `i<max_size` and plain HTML. */
function couldFrame(name: string, closes: boolean, isWhole: boolean): boolean {
  if (closes) return !HTML.test(name);
  const isCompound = /[_:-]/.test(name);
  // `Promise<User>` and `List<Result>` are types.
  const isRole = FRAME.test(name) && !/^(?:User|Result|Context|Function|Tool|Parameter)[A-Za-z]*$/.test(name);
  return isWhole ? isCompound || isRole : isCompound && isRole;
}
