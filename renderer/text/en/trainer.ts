/** The trainer's panel. */
export const trainer = {
  'scenario.title': 'Scenarios',
  'scenario.start': 'Start: {{title}}',
  'scenario.stop': 'Stop the scenario',
  'scenario.playing': 'Playing: {{title}}',
  'scenario.ended': 'Ended: {{title}}',
  'scenario.faulty': '{{name}} cannot be played',
  'scenario.folder': 'Your own scenarios go in this folder:',
} as const;
