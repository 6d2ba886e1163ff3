import { memo, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { printableLines } from '../../src/core/text';
import { Icon } from './icon';

/** Parsing some texts takes time that grows with the square of their length. */
const MOST_PARSED_CHARACTERS = 20_000;
const PLUGINS = [remarkGfm];

const COMPONENTS: Components = {
  a: ({ href = '', children }) =>
    /^https?:\/\//i.test(href) ? (
      <a href={href} title={href}>
        {children}
      </a>
    ) : (
      children
    ),
  // Loading an image would tell its server that the memory was read.
  img: ({ alt, src }) => (
    <span className="muted" title={src}>
      <Icon name="file-media" /> {alt || 'image'}
    </span>
  ),
};

/** Text that anyone may have written. HTML shows as text, no image loads, and only web links are links. */
export const Markdown = memo(function Markdown({ text }: { text: string }): ReactNode {
  const printable = printableLines(text).join('\n');
  const plain = <p className="plain">{printable}</p>;
  return (
    <div className="markdown">
      {text.length > MOST_PARSED_CHARACTERS ? (
        plain
      ) : (
        <ErrorBoundary resetKeys={[text]} fallback={plain}>
          <ReactMarkdown remarkPlugins={PLUGINS} components={COMPONENTS}>
            {printable}
          </ReactMarkdown>
        </ErrorBoundary>
      )}
    </div>
  );
});
