export const settings = {
  'setUp.form': 'Configurer ce poste de travail',
  'setUp.position': 'Poste',
  'setUp.addresses': 'Adresses IP des ALI',
  'setUp.port': 'Port',
  'setUp.save': 'Enregistrer et recevoir de vrais appels',
  'refusal.bad-position': 'Entrez un seul poste, par exemple 17, ou * pour tous les appels.',
  'refusal.bad-addresses':
    'Entrez des adresses ou des plages IP séparées par des virgules, par exemple 192.0.2.10, 198.51.100.0/24.',
  'refusal.bad-port': 'Entrez un numéro de port d’au plus 65535. C’est habituellement 9110.',
  'refusal.needs-administrator':
    'Rien n’a été enregistré. Seul un administrateur peut écrire dans le dossier des paramètres ou des données. Demandez aux TI de configurer cette console.',
  'refusal.settings-exist':
    'Un fichier de paramètres existe maintenant et n’a pas été modifié. Redémarrez la console pour l’utiliser.',
  'preferences.locked': 'Verrouillé par les TI',
  'alarm.settings-unusable':
    'Le fichier de paramètres est inutilisable. Les appels s’affichent, avec les derniers paramètres valides. Vérifiez votre poste et avisez les TI.',
} as const;
