/** The trainer's panel. */
export const trainer = {
  'scenario.title': 'Scénarios',
  'scenario.start': 'Lancer : {{title}}',
  'scenario.stop': 'Arrêter le scénario',
  'scenario.playing': 'En cours : {{title}}',
  'scenario.ended': 'Terminé : {{title}}',
  'scenario.faulty': 'Impossible de lancer {{name}}',
  'scenario.folder': 'Vos propres scénarios vont dans ce dossier :',
} as const;
