import { expect, test } from 'vitest';
import { attribute, parseXml } from '../../../shared/xml/tree.ts';
import { element } from '../../../shared/xml/write.ts';

test('references are decoded once, and CDATA is taken as it is', () => {
  const { text } = parseXml('<a> &#233;&#xC9;&#x1D11E; &amp;lt; <!-- no --><![CDATA[<&amp;>]]> </a>');
  expect(text).toBe('éÉ𝄞 &lt; <&amp;>');
});

test('every name that XML allows is kept, without its prefix', () => {
  const { children } = parseXml('<a><constructor/><__proto__>1</__proto__><_Latitude/><x:toString/></a>');
  expect(children.map(({ name }) => name)).toEqual(['constructor', '__proto__', '_Latitude', 'toString']);
});

test('outside text that is written and read back is still text', () => {
  const text = `"/><b c='&amp;'>\n]]>`;
  const root = parseXml(element('a', { ID: text }, text).xml);
  expect([attribute(root, 'id'), root.text, root.children]).toEqual([text, text, []]);
});
