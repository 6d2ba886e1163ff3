/** One reply of the model. */
export interface Step {
  text?: string;
  tool?: string;
  /** A string goes to a tool that takes free text. */
  input?: object | string;
  /** The group that the tool is in, on the one wire that has them. */
  namespace?: string;
  /** How full the context is said to be. A high number makes a client compact it. */
  tokens?: number;
}

type Wire = (step: Step & { tokens: number }, id: string, model: string) => string;

const data = (event: object): string => `data: ${JSON.stringify(event)}\n\n`;
const named = (type: string, fields = {}): string => `event: ${type}\n${data({ type, ...fields })}`;

const messages: Wire = ({ text, tool, input, tokens }, id, model) => {
  const usage = { input_tokens: tokens, output_tokens: 1 };
  const [block, delta, reason] = tool
    ? [
        { type: 'tool_use', id: `toolu_${id}`, name: tool, input: {} },
        { type: 'input_json_delta', partial_json: JSON.stringify(input) },
        'tool_use',
      ]
    : [{ type: 'text', text: '' }, { type: 'text_delta', text }, 'end_turn'];
  return [
    named('message_start', {
      message: { id: `msg_${id}`, type: 'message', role: 'assistant', model, content: [], usage },
    }),
    named('content_block_start', { index: 0, content_block: block }),
    named('content_block_delta', { index: 0, delta }),
    named('content_block_stop', { index: 0 }),
    named('message_delta', { delta: { stop_reason: reason }, usage }),
    named('message_stop'),
  ].join('');
};

const responses: Wire = ({ text, tool, input, namespace, tokens }, id) => {
  const call = { call_id: `call_${id}`, name: tool, namespace };
  const item = !tool
    ? { type: 'message', id: `msg_${id}`, role: 'assistant', content: [{ type: 'output_text', text }] }
    : typeof input === 'string'
      ? { type: 'custom_tool_call', ...call, input }
      : { type: 'function_call', ...call, arguments: JSON.stringify(input) };
  const usage = { input_tokens: tokens, output_tokens: 1, total_tokens: tokens + 1 };
  return [
    named('response.created', { response: { id: `resp_${id}` } }),
    named('response.output_item.done', { item }),
    named('response.completed', { response: { id: `resp_${id}`, usage } }),
  ].join('');
};

const chatCompletions: Wire = ({ text, tool, input, tokens }, id, model) => {
  const usage = { prompt_tokens: tokens, completion_tokens: 1, total_tokens: tokens + 1 };
  const chunk = (choice: object): string =>
    data({
      id,
      object: 'chat.completion.chunk',
      created: 1,
      model,
      choices: [{ index: 0, ...choice }],
      usage,
    });
  const call = { index: 0, id: `call_${id}`, type: 'function' };
  const content = tool
    ? { tool_calls: [{ ...call, function: { name: tool, arguments: JSON.stringify(input) } }] }
    : { content: text };
  const end = chunk({ delta: {}, finish_reason: tool ? 'tool_calls' : 'stop' });
  return `${chunk({ delta: { role: 'assistant', ...content } })}${end}data: [DONE]\n\n`;
};

function geminiReply({ text, tool, input, tokens }: Step): object {
  const part = tool ? { functionCall: { name: tool, args: input } } : { text };
  return {
    candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP' }],
    usageMetadata: { promptTokenCount: tokens, candidatesTokenCount: 1, totalTokenCount: tokens + 1 },
  };
}

/** By the end of the request's path. */
export const WIRES: Record<string, Wire> = {
  '/messages': messages,
  '/responses': responses,
  '/chat/completions': chatCompletions,
  ':streamGenerateContent': (step) => data(geminiReply(step)),
  ':generateContent': (step) => JSON.stringify(geminiReply(step)),
  '/count_tokens': () => '{"input_tokens":10}',
  ':countTokens': () => '{"totalTokens":10}',
};
