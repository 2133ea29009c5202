/** Where the settings and the data are when nobody says otherwise. */
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

export interface Places {
  /** Machine-wide, as IT deploys it. */
  readonly settingsFile: string;
  /** Machine-wide, so that every login adds to one journal. */
  readonly dataDir: string;
  /** This person's own. Only training ever goes here. */
  readonly personalDataDir: string;
}

export function defaultPlaces(
  platform: NodeJS.Platform = process.platform,
  env: NodeJS.ProcessEnv = process.env,
  home: string = homedir(),
): Places {
  switch (platform) {
    case 'win32': {
      const machine = win32.join(env.ProgramData || 'C:\\ProgramData', 'ALI Console');
      const personal = env.LOCALAPPDATA || win32.join(home, 'AppData', 'Local');
      return {
        settingsFile: win32.join(machine, 'settings.json'),
        dataDir: win32.join(machine, 'data'),
        personalDataDir: win32.join(personal, 'ALI Console', 'data'),
      };
    }
    case 'darwin': {
      const folder = '/Library/Application Support/ALI Console';
      return {
        settingsFile: posix.join(folder, 'settings.json'),
        dataDir: posix.join(folder, 'data'),
        personalDataDir: posix.join(home, folder, 'data'),
      };
    }
    default:
      return {
        settingsFile: '/etc/ali-console/settings.json',
        dataDir: '/var/lib/ali-console',
        personalDataDir: posix.join(env.XDG_DATA_HOME || posix.join(home, '.local/share'), 'ali-console'),
      };
  }
}
