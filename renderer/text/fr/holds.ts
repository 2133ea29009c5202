export const holds = {
  'alarm.retention-failing':
    'Les anciens appels n’ont pas pu être supprimés. Les nouveaux appels ne sont pas touchés. Avisez les TI.',
  'holds.title': 'Conservation et retenues',
  'holds.forever': 'Rien n’est jamais supprimé sur ce poste.',
  'holds.retention':
    'Jours de conservation des appels\u00a0: {{days}}. Une retenue conserve un appel jusqu’à sa levée.',
  'holds.none': 'Aucun appel n’est retenu. Pour en conserver un, ouvrez sa relecture.',
  'holds.place': 'Retenir',
  'holds.reason': 'Motif de la retenue',
  'holds.cancel': 'Annuler',
  'holds.held': 'Retenu',
  'holds.call': 'Appel du {{time}}',
  'holds.placed': '{{reason}} ({{by}}, {{time}})',
  'holds.release': 'Lever la retenue',
  'holds.confirm': 'Lever et permettre la suppression',
  'refusal.not-in-journal': 'Cet appel ne figure plus dans aucun journal de ce poste.',
  'refusal.no-such-hold': 'Cette retenue a déjà été levée.',
  'refusal.too-many-holds': 'Trop d’appels sont retenus. Levez d’abord une retenue.',
} as const;
