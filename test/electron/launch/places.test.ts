import { expect, it } from 'vitest';
import { defaultPlaces } from '../../../electron/launch/places.ts';

it.each([
  [
    'linux',
    {},
    '/home/a',
    ['/etc/ali-console/settings.json', '/var/lib/ali-console', '/home/a/.local/share/ali-console'],
  ],
  [
    'win32',
    { ProgramData: 'D:\\Data' },
    'C:\\Users\\a',
    [
      'D:\\Data\\ALI Console\\settings.json',
      'D:\\Data\\ALI Console\\data',
      'C:\\Users\\a\\AppData\\Local\\ALI Console\\data',
    ],
  ],
  [
    'darwin',
    {},
    '/Users/a',
    [
      '/Library/Application Support/ALI Console/settings.json',
      '/Library/Application Support/ALI Console/data',
      '/Users/a/Library/Application Support/ALI Console/data',
    ],
  ],
])(
  'keeps settings and the journal machine-wide on %s',
  (platform, env, home, [settingsFile, dataDir, personalDataDir]) => {
    expect(defaultPlaces(platform, env, home)).toEqual({ settingsFile, dataDir, personalDataDir });
  },
);
