export const access = {
  'access.title': 'Supervisor sign-in',
  'access.why':
    'Review, exports and calls older than 12 hours need a supervisor. What you do there is journalled.',
  'access.name': 'Supervisor name',
  'access.password': 'Password',
  'access.signIn': 'Sign in',
  'access.signOut': 'Sign out',
  'access.signedIn': 'Signed in as {{name}}',
  'access.trainee': 'Training needs no password. On a live workstation, only a named supervisor can sign in.',
  'access.traineeName': 'trainee',
  'access.signInTrainee': 'Sign in as a trainee',
  'access.nobody':
    'This workstation has no supervisors. To add one, ask IT to run this command, put what it prints under “supervisors” in the settings, and restart ALI Console.',
  'access.command': 'ali-console supervisor add NAME',
  'access.shiftOnly': 'Last 12 hours. A supervisor can find older calls in Review.',
  'refusal.signed-out': 'A supervisor must sign in for that.',
  'refusal.wrong-password': 'The name or the password is wrong.',
  'refusal.too-many-tries': 'Too many tries, so this one was not checked. Wait up to a minute.',
} as const;
