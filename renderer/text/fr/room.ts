export const room = {
  'centre.title': 'Le centre',
  'centre.alone': 'Poste autonome',
  'centre.joined': 'Relié au centre',
  'centre.joined.why': 'Ce poste est relié aux autres postes du centre, sous le nom {{member}}.',
  'centre.alone.effect':
    'Les appels, les actualisations et le registre fonctionnent normalement. Les autres postes ne voient ni vos actualisations ni les appels manqués que vous traitez : prévenez-les.',
  'centre.cause.training': 'La formation n’est jamais reliée au centre.',
  'centre.cause.no-setting': 'Ce poste n’est pas configuré pour se relier à d’autres.',
  'centre.cause.connecting': 'Ce poste se connecte aux serveurs du centre.',
  'centre.cause.unreachable': 'Les serveurs du centre sont injoignables. Avisez les TI si cela dure.',
  'centre.cause.slow': 'Les serveurs du centre tardent à répondre. Avisez les TI si cela dure.',
  'centre.cause.bad-file':
    'Le fichier d’identifiants ou de certificat de ce poste est inutilisable. Avisez les TI.',
  'centre.cause.certificate':
    'Aucune connexion sécurisée aux serveurs du centre n’est possible. Avisez les TI.',
  'centre.cause.refused': 'Les serveurs du centre ont refusé les identifiants de ce poste. Avisez les TI.',
  'centre.cause.not-provisioned':
    'Les serveurs du centre ne sont pas configurés pour ce poste. Avisez les TI.',
} as const;
