export const station = {
  'app.name': 'ALI Console',
  'app.connecting': 'Connexion à la station…',
  'app.unreachable':
    'La station ne répond pas. Cet écran continue d’essayer. Si elle a été redémarrée, ouvrez l’adresse qu’elle a affichée.',
  'app.failed': 'Ce panneau n’a pas pu s’afficher.',
  'app.retry': 'Réessayer',

  'bar.position': 'Poste {{position}}',
  'bar.everyPosition': 'Tous les postes',
  'bar.links': 'Liens ALI',
  'bar.noLink':
    'Aucun lien ALI. Les nouveaux appels ne s’afficheront pas : demandez à chaque appelant où il est.',
  'bar.silent':
    'La station ne répond plus. Cet écran est périmé et les nouveaux appels ne s’afficheront pas.',
  'link.name': 'ALI {{number}}',
  'link.up': 'en service',
  'link.down': 'coupé',
  'link.awaited': 'non connecté',
  'link.unknown': 'inconnu',
  'link.since': 'depuis {{time}}',
  'link.cause.closed': 'La connexion s’est fermée.',
  'link.cause.silent': 'L’ALI ne répond plus.',
  'link.cause.out-of-service': 'L’ALI s’est mis hors service.',
  'link.cause.not-reading': 'L’ALI ne lit plus nos messages.',
  'link.onDemand': '9-1-1 PG',
  'link.ready': 'prêt',
  'link.cause.unreachable': 'L’ALI est injoignable.',
  'link.cause.refused': 'L’ALI a refusé la session.',
  'reverse.test': 'Envoyer comme requête d’essai',
  'reverse.isTest': 'Essai, pas un appel',
  'link.cause.stopping': 'La station s’est arrêtée.',

  'alerts.title': 'Alarmes et avis',
  'alerts.dismiss': 'Fermer',
  'alerts.more': 'Avis antérieurs à afficher une fois ceux-ci fermés : {{number}}',
  'alarm.journal-failing':
    'Les appels s’affichent, mais ne sont plus enregistrés sur le disque. Avisez les TI immédiatement et ne redémarrez pas.',
  'alarm.disk-low':
    'Le disque est presque plein. Les appels sont encore enregistrés. Avisez les TI aujourd’hui.',
  'alarm.disk-low.free': 'moins de {{number}} Mo libres',
  'alarm.journal-damaged':
    'Une partie du journal des appels est endommagée. Les nouveaux appels ne sont pas touchés. Avisez les TI.',
  'alarm.cannot-listen':
    'Les ALI ne peuvent pas se connecter : impossible d’ouvrir {{address}}. Avisez les TI immédiatement.',
  'alarm.cannot-listen.telephony':
    'Le système téléphonique ne peut pas se connecter : impossible d’ouvrir {{address}}. Avisez les TI immédiatement.',
  'alarm.cannot-listen.cad':
    'La RAO ne reçoit aucune localisation : impossible d’ouvrir {{address}}. Avisez les TI immédiatement.',
  'alarm.cannot-listen.health':
    'Les TI ne peuvent pas surveiller cette console : impossible d’ouvrir {{address}}. Les appels ne sont pas touchés.',
  'alarm.certificate-unusable':
    'Un ALI ne peut pas être interrogé, car un fichier de certificat est inutilisable. Avisez les TI immédiatement.',
  'alarm.link-failing': 'Un ALI ne répond pas. Avisez les TI immédiatement.',
  'alarm.link-failing.certificate':
    'Aucune connexion sécurisée à un ALI n’est possible. Avisez les TI immédiatement.',
  'alarm.link-failing.garbled': 'Un ALI répond par des erreurs. Avisez les TI immédiatement.',
  'alarm.sent-invalid':
    'Cette console a envoyé à l’ALI un message non valide. Les actualisations et les recherches peuvent échouer. Avisez les TI.',
  'notice.alert': 'Alerte de l’ALI',
  'notice.unreadable':
    'Un message de l’ALI est illisible. Si un appel n’a pas de localisation, demandez où est l’appelant.',
  'notice.skipped': 'Événements que cette console n’a pas pu traiter : {{number}}.',
  'notice.skipped.advice':
    'Un appel peut être absent ou périmé. Confirmez la localisation avec l’appelant et avisez les TI.',
  'notice.missed-overflow': 'Appels manqués non traités retirés de la liste pleine : {{number}}.',
  'notice.missed-overflow.advice': 'Ils sont conservés dans le journal des appels. Demandez-les aux TI.',
  'notice.flawed': 'Le message n’était pas valide; son texte peut être erroné.',
  'notice.times': '{{number}} fois',
  'unreadable.malformed': 'Il était endommagé ou tronqué.',
  'unreadable.unknown-root': 'Il était d’un type inconnu.',
  'unreadable.too-large': 'Il était trop volumineux.',
  'unreadable.too-deep': 'Il avait trop de niveaux d’imbrication.',
  'unreadable.doctype': 'Il contenait un DOCTYPE, ce qui est interdit.',

  'list.own': 'Appels à ce poste',
  'list.own.none': 'Aucun appel.',
  'list.others': 'Autres postes',
  'list.others.none': 'Aucun appel aux autres postes.',
  'list.missed': 'Appels manqués',
  'list.missed.none': 'Aucun appel manqué.',
  'list.more': 'Afficher la suite ({{number}} de plus)',
  'list.tower': 'Tour : {{address}}',
  'list.invalidFix': 'Coordonnées non valides',
  'list.suspect': 'Adresse douteuse : {{address}}',
  'list.ago': 'il y a {{duration}}',
  'list.markHandled': 'Marquer traité',
  'list.markHandled.named': 'Marquer traité {{number}}',

  'reverse.title': 'ALI inversé',
  'reverse.terms':
    'Fiches filaires et urgences seulement. Le demandeur, l’heure, le motif et le résultat sont consignés.',
  'reverse.number': 'Numéro de téléphone',
  'reverse.reason': 'Motif',
  'reverse.submit': 'Rechercher',
  'reverse.notACall': 'Pas un appel',
  'reverse.differs': 'Un autre ALI a répondu différemment :',
  'reverse.asked': '{{time}}, par {{user}}',

  'recent.title': 'Appels récents',
  'recent.none': 'Aucun appel au registre pour l’instant.',
  'recent.more': 'Afficher les appels antérieurs',
  'recent.catchingUp': 'Lecture du journal, du plus récent au plus ancien : {{percent}} %',
  'recent.unconfirmed': 'Non confirmé par le journal',
  'recent.failed':
    'Cette liste ne peut pas être tenue à jour pour le moment. Les appels en cours et le journal ne sont pas touchés.',

  'training.title': 'Formation',
  'training.warning': 'Appels simulés',
  'training.start': 'Lancer un appel :',
  'training.numbers': 'Numéros de formation :',
  'training.network': 'Réseau :',
  'training.network.next': 'Passer au réseau simulé {{name}}',
  'training.network.bell': 'Bell',
  'training.network.nena': 'NENA',
  'training.network.ng911': '9-1-1 PG',
  'training.hangUp': 'Raccrocher',
  'training.wireline': 'Filaire',
  'training.wireless': 'Sans fil',
  'training.phase-1-only': 'Phase I seule',
  'training.phase-2-error': 'Erreur phase II',
  'training.missed': 'Manqué',
  'training.transferred': 'Transféré',
  'training.ani-failure': 'Échec ANI',
  'training.anonymous': 'Anonyme',
  'training.not-found': 'Sans fiche',
  'training.other-position': 'Autre poste',

  'setUp.title': 'Cette console n’est pas configurée',
  'setUp.failed': 'Cette console n’a pas pu démarrer',
  'setUp.noCalls': 'Elle n’est reliée à aucun ALI et n’affiche aucun appel 9-1-1.',
  'setUp.file':
    'Les paramètres vont dans ce fichier. Les TI peuvent y placer ceux du centre, puis redémarrer la console :',
  'setUp.training': 'La formation utilise des appels simulés, conservés à part des vrais appels.',
  'setUp.start': 'Commencer la formation',
} as const;
