/** The site's settings: setting up, locked preferences and the last good copy. */
export const settings = {
  'setUp.form': 'Set up this workstation',
  'setUp.position': 'Position',
  'setUp.addresses': 'IP addresses of the ALIs',
  'setUp.port': 'Port',
  'setUp.save': 'Save and take live calls',
  'refusal.bad-position': 'Enter one position, such as 17, or * for every call.',
  'refusal.bad-addresses':
    'Enter IP addresses or ranges with commas between them, such as 192.0.2.10, 198.51.100.0/24.',
  'refusal.bad-port': 'Enter a port number up to 65535. It is usually 9110.',
  'refusal.needs-administrator':
    'Nothing was saved: only an administrator can write to the settings or data folder. Ask IT to set up this console.',
  'refusal.settings-exist':
    'A settings file is there now, and was not changed. Restart the console to use it.',
  'preferences.locked': 'Locked by IT',
  'alarm.settings-unusable':
    'The settings file cannot be used. Calls still show, with the last good settings. Check your position, and tell IT.',
} as const;
