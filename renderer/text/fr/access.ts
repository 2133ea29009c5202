export const access = {
  'access.title': 'Connexion du superviseur',
  'access.why':
    'La revue, les exportations et les appels de plus de 12 heures exigent un superviseur. Ce que vous y faites est consigné au journal.',
  'access.name': 'Nom du superviseur',
  'access.password': 'Mot de passe',
  'access.signIn': 'Se connecter',
  'access.signOut': 'Se déconnecter',
  'access.signedIn': 'Session de {{name}}',
  'access.trainee':
    'La formation n’exige aucun mot de passe. Sur un poste en service, seul un superviseur désigné peut se connecter.',
  'access.traineeName': 'stagiaire',
  'access.signInTrainee': 'Se connecter comme stagiaire',
  'access.nobody':
    'Ce poste n’a aucun superviseur. Pour en ajouter un, demandez aux TI d’exécuter cette commande, d’en copier le résultat sous «\u00a0supervisors\u00a0» dans les paramètres, puis de redémarrer ALI Console.',
  'access.command': 'ali-console supervisor add NOM',
  'access.shiftOnly': '12 dernières heures. Un superviseur peut retrouver les appels plus anciens.',
  'refusal.signed-out': 'Un superviseur doit d’abord se connecter.',
  'refusal.wrong-password': 'Le nom ou le mot de passe est erroné.',
  'refusal.too-many-tries': 'Trop d’essais\u00a0: celui-ci n’a pas été vérifié. Attendez jusqu’à une minute.',
} as const;
