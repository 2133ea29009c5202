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
  'holds.centre': 'Au centre',
  'holds.centre-alone':
    'Ce poste travaille seul. Les retenues posées ou levées ici parviendront au centre à sa reconnexion.',
  'holds.centre-forever':
    'Rien n’est supprimé au centre tant que chaque poste de supervision n’a pas de durée de conservation.',
  'holds.centre-retention': 'Jours de conservation des appels au centre\u00a0: {{days}}.',
  'holds.centre-waiting':
    'Les appels sont conservés plus longtemps, en attendant les retenues de ces postes\u00a0: {{members}}.',
  'holds.centre-none': 'Aucun autre poste ne retient d’appel.',
  'holds.placed-at': 'Posée à {{member}}, {{time}}',
  'holds.unreadable': 'Retenue illisible. Le centre ne supprime rien tant qu’elle n’est pas levée.',
  'refusal.hold-not-ours': 'Levez cette retenue là où elle a été posée, ou à un poste de supervision.',
  'refusal.hold-out-of-reach': 'Le centre n’a pas répondu. Vérifiez la retenue à la reconnexion de ce poste.',
  'refusal.not-in-journal': 'Cet appel ne figure plus dans aucun journal de ce poste.',
  'refusal.no-such-hold': 'Cette retenue a déjà été levée.',
  'refusal.too-many-holds': 'Trop d’appels sont retenus. Levez d’abord une retenue.',
} as const;
