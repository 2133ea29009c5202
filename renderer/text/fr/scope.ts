export const scope = {
  'scope.title': 'Étendue des appels',
  'scope.centre': 'Tout le centre',
  'scope.workstation': 'Ce poste de travail',
  'scope.centre.covers': 'Un poste de travail éteint ou autonome ajoute ses appels à son retour.',
  'scope.workstation.covers': 'Seulement le journal de ce poste de travail et ceux importés ici.',
  'scope.onlyLocal': 'Seuls les appels de ce poste sont listés.',
  'scope.reading':
    'La liste des appels du centre est en cours de lecture. Les résultats peuvent être incomplets.',
  'scope.audit':
    'L’audit ne couvre que le journal de ce poste et ceux importés ici. L’onglet Appels trouve les ALI inversés et les appels manqués de tout le centre.',
  'scope.uptime': 'La disponibilité ne couvre que le journal de ce poste de travail et ceux importés ici.',
  'scope.copiedUntil':
    'Au centre, la copie du journal {{journal}} s’arrête le {{time}}, avant la fin de l’appel. Les étapes suivantes ne sont pas arrivées.',
  'refusal.centre-away': 'Ce poste de travail ne peut pas joindre le centre.',
  'refusal.centre-unattended': 'Aucun poste de supervision n’est en marche pour répondre.',
  'refusal.centre-refused':
    'Aucun poste de supervision n’accepte votre nom et votre mot de passe. Avisez les TI.',
  'refusal.centre-failed': 'Le centre n’a donné aucune réponse utilisable à temps.',
  'refusal.copy-behind': 'L’appel n’est pas encore dans la copie du journal au centre.',
  'refusal.copy-purged': 'L’appel n’est plus dans la copie du journal au centre. Sa journée a été purgée.',
  'refusal.copy-unplaced':
    'La copie du centre n’indique pas quel poste était alors occupé. Revoyez l’appel sur place, ou importez son journal.',
} as const;
