import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/build.ts';

const prose = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');

/** As GitHub makes them. */
const anchorsOf = (path) =>
  [...prose(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves({ page, target }) {
  const [file, anchor] = decodeURI(target).split('#');
  const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
  return existsSync(path) && (!anchor || !path.endsWith('.md') || anchorsOf(path).includes(anchor));
}

it('every relative link in the README and docs/ leads to a file, and to its heading', () => {
  const links = globSync(['README.md', 'docs/**/*.md'], { cwd: ROOT }).flatMap((page) =>
    [...prose(join(ROOT, page)).matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: (\S+)/gm)]
      .map(([, inline, defined]) => ({ page, target: inline ?? defined }))
      .filter(({ target }) => !/^[a-z]+:/.test(target)),
  );
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter((link) => !resolves(link))).toEqual([]);
});
