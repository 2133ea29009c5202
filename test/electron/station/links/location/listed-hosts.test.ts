import { expect, test } from 'vitest';
import { isHostEntry, refusalOf } from '../../../../../electron/station/links/location/listed-hosts.ts';

const HOSTS = [
  'LIS.example',
  'https://secure.example',
  'port.example:443',
  '[2001:db8::1]:8443',
  '192.0.2.7',
];

test.each([
  ['https://lis.example/a', undefined],
  ['HTTP://Lis.Example.:8080/a', undefined],
  ['https://secure.example:8443/a', undefined],
  ['https://port.example/a', undefined],
  ['https://[2001:DB8:0::1]:8443/a', undefined],
  ['https://192.0.2.7/a', undefined],
  ['http://secure.example/a', 'unlisted-host'],
  ['http://port.example/a', 'unlisted-host'],
  ['https://sub.lis.example/a', 'unlisted-host'],
  ['https://lis.example.other.example/a', 'unlisted-host'],
  ['https://other.example/lis.example#@lis.example', 'unlisted-host'],
  ['https://lis.example@other.example/a', 'credentials'],
  ['https://ann:secret@lis.example/a', 'credentials'],
  ['ftp://lis.example/a', 'other-scheme'],
  ['sip:ann@lis.example', 'other-scheme'],
])('the verdict on %s is %s', (address, refusal) => {
  expect(refusalOf(HOSTS, new URL(address))).toBe(refusal);
});

test('an entry is one host, with no wildcard, path or password', () => {
  expect(HOSTS.filter(isHostEntry)).toEqual(HOSTS);
  const wrong = [
    '',
    '*',
    '*.example',
    'lis.example/a',
    'ann@lis.example',
    'ftp://lis.example',
    'lis.example:70000',
  ];
  expect(wrong.filter(isHostEntry)).toEqual([]);
});
