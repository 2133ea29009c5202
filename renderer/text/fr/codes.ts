export const codes = {
  'status.Ok': 'Fiche trouvée.',
  'status.OkMore': 'Fiche trouvée. Une actualisation pourrait préciser la localisation.',
  'status.OkPorting': 'Ce numéro passe à un autre fournisseur. Confirmez l’adresse avec l’appelant.',
  'status.OkMigrate': 'L’ancien fournisseur détient encore cette fiche. Confirmez l’adresse avec l’appelant.',
  'status.NotFound': 'Aucune fiche pour ce numéro. Demandez l’adresse.',
  'status.Responder': 'L’ALI est en panne. Demandez où est l’appelant et avisez votre superviseur.',
  'status.Requester': 'L’ALI n’a pas compris cette console. Demandez où est l’appelant et avisez les TI.',
  'status.VersionMismatch':
    'L’ALI utilise une autre version du protocole. Demandez où est l’appelant et avisez les TI.',
  'status.AnonymousCall':
    'Appel anonyme, souvent fait au centre plutôt qu’au 9-1-1. Demandez l’adresse et le numéro.',
  'status.ANIFailure911':
    'Échec de l’ANI : le numéro n’indique que le central de l’appelant. Demandez l’adresse et le numéro.',
  'status.ANIFailure000':
    'Échec de l’ANI : le réseau n’a transmis aucun numéro. Demandez l’adresse et le numéro.',
  'status.RequestRefused': 'L’ALI a refusé la demande. Demandez où est l’appelant et réessayez sous peu.',
  'status.RequestDuplicate': 'Une demande est déjà en cours pour ce numéro. Attendez, puis réessayez.',
  'status.Unknown': 'L’ALI a transmis un état inconnu. Confirmez la localisation avec l’appelant.',

  'noCallback.no-number': 'Aucun numéro reçu avec l’appel. Demandez-en un.',
  'noCallback.ani-failure': 'Le numéro de l’appelant a été perdu. Demandez-le.',
  'noCallback.anonymous': 'L’appel est anonyme. Demandez un numéro.',
  'noCallback.unregistered-handset': 'L’appareil est sans abonnement. Gardez l’appelant en ligne.',

  'flaw.invalid':
    'Message de l’ALI non valide : un champ peut manquer ou être erroné. Confirmez la localisation.',
  'flaw.encoding': 'Le message a été lu en {{encoding}}. Les lettres accentuées peuvent être erronées.',

  'class.RES': 'Résidence',
  'class.BUS': 'Entreprise',
  'class.PBX': 'Standard : l’appelant peut être à une autre adresse',
  'class.CTX': 'Centrex : l’appelant peut être à une autre adresse',
  'class.CEL': 'Cellulaire',
  'class.WL1': 'Cellulaire',
  'class.WL2': 'Cellulaire',
  'class.known': '{{words}} ({{code}})',
  'class.unknown': 'Classe {{code}}',

  'result.fault':
    'Le système de localisation du fournisseur a échoué. Demandez où est l’appelant, puis actualisez.',
  'result.unknownHandset': 'Le fournisseur ne connaît pas cet appareil. Demandez où est l’appelant.',
  'result.unreachable':
    'L’appareil est éteint ou hors couverture. Demandez où est l’appelant ou appelez le fournisseur.',
  'result.notLocated':
    'Le réseau n’a pas pu localiser l’appareil. Demandez où est l’appelant, puis actualisez.',
  'result.busy':
    'Le réseau du fournisseur était occupé ou trop lent. Demandez où est l’appelant, puis actualisez.',
  'result.notAllowed':
    'Le fournisseur a refusé la localisation. Demandez où est l’appelant ou appelez le fournisseur.',
  'result.misunderstood':
    'Le fournisseur n’a pas pu traiter la demande. Demandez où est l’appelant ou appelez le fournisseur.',
  'result.moved':
    'L’appareil est passé à une autre partie du réseau. Demandez où est l’appelant, puis actualisez.',
  'result.unknown':
    'Le fournisseur n’a transmis aucune localisation. Demandez où est l’appelant, puis actualisez.',
  'result.code': 'Code {{code}}',

  'refusal.no-call': 'Aucun appel à l’écran',
  'refusal.no-record': 'En attente de la fiche ALI',
  'refusal.by-value': 'Reçue avec l’appel : aucun serveur à interroger',
  'refusal.no-refresh': 'Cet appel n’a pas de fiche ALI à relire',
  'refusal.not-wireless': 'Appels sans fil seulement',
  'refusal.missed': 'Impossible pour un appel manqué',
  'refusal.ended': 'L’appel est terminé',
  'refusal.not-held': 'Un autre poste a cet appel',
  'refusal.no-callback-number': 'L’appel n’a pas de numéro de rappel',
  'refusal.no-esrd': 'L’appel n’a pas d’ESRD (numéro de la tour)',
  'refusal.awaiting-phase-2': 'En attente de la phase II',
  'refusal.pending': 'En attente de la réponse',
  'refusal.no-link': 'Aucun lien avec un ALI',
  'refusal.too-early': 'Trop tôt. Attendez la fin du décompte.',
  'refusal.bad-command':
    'La station n’a pas compris. Rechargez l’écran et avisez les TI si cela se reproduit.',
  'refusal.bad-number': 'Entrez dix chiffres, avec l’indicatif régional.',
  'refusal.no-reason': 'Indiquez le motif de cette recherche.',
  'refusal.out-of-date': 'La situation avait déjà changé. Vérifiez l’écran et réessayez.',
  'refusal.wrong-mode': 'Impossible dans ce mode.',
  'refusal.unavailable': 'La station n’a pas répondu. Vérifiez l’écran et réessayez.',
} as const;
