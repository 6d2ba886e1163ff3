import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';

const parse = (markdown) => new MarkdownIt().parse(markdown, {});

/** The targets of a page's links and images. */
export function linksIn(markdown) {
  return parse(markdown)
    .flatMap(({ children }) => children ?? [])
    .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
}

export function deadLinksIn(page) {
  return linksIn(readFileSync(page, 'utf8'))
    .filter((link) => !link.startsWith('https://'))
    .filter((link) => {
      const [path, heading] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (heading && !headingsIn(target).includes(heading));
    })
    .map((link) => `${page}: ${link}`);
}

/** As they are spelled in links. */
function headingsIn(page) {
  return parse(readFileSync(page, 'utf8'))
    .filter((_, index, tokens) => tokens[index - 1]?.type === 'heading_open')
    .map(({ content }) =>
      content
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
}
