const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

/** The third argument of every evaluated function. */
const host = { require, state: {}, scriptModel };

let model;

/** Offers one language model, whose answer to a prompt is `reply(prompt)`. Prompts gather in `state.prompts`. */
async function scriptModel(reply) {
  model?.dispose();
  host.state.prompts = [];
  const textOf = (message) => message.content.map((part) => part.value ?? '').join('');
  const limits = { maxInputTokens: 100_000, maxOutputTokens: 10_000, capabilities: { toolCalling: true } };
  model = vscode.lm.registerLanguageModelChatProvider('scripted', {
    provideLanguageModelChatInformation: () => [
      {
        id: 'scripted',
        name: 'Scripted',
        family: 'scripted',
        version: '1',
        isDefault: true,
        isUserSelectable: true,
        ...limits,
      },
    ],
    async provideLanguageModelChatResponse(_model, messages, _options, progress) {
      const prompt = messages.map(textOf).join('\n');
      host.state.prompts.push(prompt);
      progress.report(new vscode.LanguageModelTextPart(await reply(prompt)));
    },
    provideTokenCount: async (_model, text) =>
      Math.ceil((typeof text === 'string' ? text : textOf(text)).length / 4),
  });
  await vscode.lm.selectChatModels({ vendor: 'scripted' });
}

async function answer({ id, source, arg }) {
  try {
    // tsx wraps named functions in a `__name` helper, which does not travel with their source.
    const action = new Function('__name', `return (${source});`)((named) => named);
    return JSON.stringify({ id, value: await action(vscode, arg, host) });
  } catch (error) {
    return JSON.stringify({ id, error: error?.stack ?? String(error) });
  }
}

exports.activate = () => {
  // The driver calls the tests, so that no open port runs code for whoever finds it.
  const socket = connect(Number(process.env.MOORING_DRIVER_PORT), '127.0.0.1');
  createInterface({ input: socket })
    .on('line', async (line) => socket.write(`${await answer(JSON.parse(line))}\n`))
    .on('error', () => socket.destroy());
};
