import { expect, test } from 'vitest';
import { address, atlasOf } from './sketch.ts';

function placement(streetName, street) {
  const atlas = atlasOf({ addresses: [address('12', street, 0, 0)] });
  return atlas.place({ houseNumber: '12', streetName }).kind;
}

test.each([
  ['QUEEN ST', 'Queen Street'],
  ['BELVEDERE AV', 'Belvedere Avenue'],
  ['ST PETERS RD', 'Saint Peter’s Road'],
  ['ST JEAN ST', 'rue Saint-Jean'],
  ['STE CATHERINE RUE O', 'rue Sainte-Catherine Ouest'],
  ['RUE PRINCIPALE RUE', 'rue Principale'],
  ['MAIN ST', 'rue Main Street'],
  ['QUEEN ST NO', 'Queen Street Northwest'],
  ['QUEEN ST SO', 'Queen St. S.W.'],
  ['RENE LEVESQUE BOUL NO', 'boulevard René-Lévesque Nord-Ouest'],
  ['DE L EGLISE RUE', 'rue de l’Église'],
  ['EGLISE RUE', "Rue de l'Église"],
  ['ERABLES, DES AV', 'avenue des Érables'],
  ['COTE DES NEIGES CH', 'chemin de la Côte-des-Neiges'],
  ['PARC AV', 'avenue du Parc'],
  ['COTE RUE', 'rue Côté'],
  ['DE LA COTE MONTEE', 'montée de la Côte'],
  ['DU NORD CH', 'chemin du Nord'],
  ['NORD CH', 'chemin du Nord'],
  ['DU LAC NORD CH', 'chemin du Lac Nord'],
  ['SACRE COEUR BOUL', 'boulevard Sacré-Cœur'],
  ['LASALLE BOUL', 'boulevard La Salle'],
  ['1 AV', '1re Avenue'],
  ['2IEME RANG', 'Deuxième Rang'],
  ['3RD ST', 'Third Street'],
  ['N RIVER RD', 'North River Road'],
  ['BRACKLEY PT RD', 'Brackley Point Road'],
  ['MT EDWARD RD', 'Mount Edward Road'],
  ['OBRIEN DR', 'O’Brien Drive'],
  ['MAC DONALD CRES', 'MacDonald Crescent'],
  ['2 HWY', 'Highway 2'],
  ['N AV', 'Avenue N'],
  ['AVENUE RD', 'Avenue Road'],
  ['KINGSWAY', 'Kingsway'],
])('%s is %s', (ali, street) => {
  expect(placement(ali, street)).toBe('address-point');
});

test.each([
  ['QUEEN ST', 'Queen Avenue'],
  ['QUEEN', 'Queen Street'],
  ['QUEEN ST', 'Queens Street'],
  ['QUEEN ST', 'Queen Street Extension'],
  ['QUEEN ST', 'Queen Street North'],
  ['QUEEN ST S', 'Queen Street North'],
  ['QUEEN ST NO', 'Queen Street North'],
  ['QUEEN ST SO', 'Queen Street South'],
  ['RIVER RD N', 'North River Road'],
  ['ST JEAN RUE', 'rue Jean'],
  ['ST MARIE RUE', 'rue Sainte-Marie'],
  ['DU MOULIN RUE', 'rue des Moulin'],
  ['DU SUD CH', 'chemin du Nord'],
  ['1 AV', '11e Avenue'],
  ['12 RANG', 'rang 1-2'],
  ['2 RANG E', '2e Rang'],
  ['PARK PL', 'Place Park Est'],
  ['---', ''],
])('%s is not %s', (ali, street) => {
  expect(placement(ali, street)).toBe('no-match');
});
