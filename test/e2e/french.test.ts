import { expect, test } from 'vitest';
import { fix, listing, missed, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('a call goes on in French after a live switch, with French units and a point in its coordinates', async () => {
  const { clock, ali, screen } = await openConsole();
  const { page } = screen;
  const call = phase1();
  await ali.push(call);
  await screen.shows('Caller', 'Not located yet');
  await page.keyboard.press('Alt+P');
  await screen.field('Language').selectOption('fr');
  await screen.shows('Appelant', 'Pas encore localisé', 'Tour cellulaire, pas l’appelant');
  expect(await page.locator('html').getAttribute('lang')).toMatch(/^fr/);

  await ali.push(fix(call, { uncertainty: '1800' }));
  await ali.push(missed(wireline({ number: '9025550188' })));
  await screen.shows('Appelant', '46.23456, -63.12789', '1 800 m', '90 %');
  await screen.shows('Appels manqués', 'Attente de 23 s');
  clock.advance(35_000);
  await screen.shows(screen.button('Actualiser'), 'Suggéré');
  await screen.button('Actualiser').click();
  await ali.answer(await ali.nextRequest(), fix(call, { latitude: '46.36000', uncertainty: '12' }));
  await expect.poll(() => screen.text('Mise à jour de la localisation')).toContain('13,9 km');
  await page.keyboard.press('Alt+W');
  await screen.shows('Rapport d’anomalie ALI', 'Adresse erronée');
  await screen.photograph('french');
  await screen.isAccessible();
  await screen.button('Accepter').click();
  await screen.shows('Appelant', '46.36000');

  await screen.button('ALI inversé').click();
  await screen.field('Numéro de téléphone').fill('902-555-0142');
  await screen.field('Motif').fill('Ligne ouverte');
  await screen.button('Rechercher').click();
  await ali.answer(await ali.nextRequest(), listing());
  await screen.shows('ALI inversé', 'Pas un appel', '2026-06-04 19:51:45, par');
  await ali.hangUp(call);
  await screen.shows('Appelant', 'Terminé');
  await screen.photograph('french-ended');
});
