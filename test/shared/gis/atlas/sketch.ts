/** Features drawn in metres east and north of one origin. */
import { Atlas, layerBuilder } from '../../../../shared/gis/atlas/atlas.ts';
import { Ground } from '../../../../shared/gis/atlas/ground.ts';

const ground = new Ground({ latitude: 46.25, longitude: -63.13 });

export const place = (east, north) => ground.placeAt({ east, north });
export const circle = (east, north, radius = 50) => ({ kind: 'circle', centre: place(east, north), radius });

export function metresOf({ longitude, latitude }) {
  const { east, north } = ground.offsetOf(longitude, latitude);
  return [Math.round(east) + 0, Math.round(north) + 0];
}

/** From east, north, east, north and so on. */
export function path(metres) {
  return metres.map((value, index) => (index % 2 ? place(0, value).latitude : place(value, 0).longitude));
}

export function road(name, metres, rest = {}) {
  return { kind: 'road', name, aliases: [], roadClass: 'local', path: path(metres), ...rest };
}

export function address(number, street, east, north, rest = {}) {
  return { kind: 'address', ...place(east, north), number, street, aliases: [], communities: [], ...rest };
}

export const box = (west, south, east, north) => path([west, south, east, south, east, north, west, north]);
export const area = (name, ...rings) => ({ kind: 'area', name, polygons: [rings] });

export function layerOf(kind, features) {
  const builder = layerBuilder(kind);
  for (const feature of features) builder.add(feature);
  return builder.finish();
}

export function atlasOf(layers) {
  return new Atlas(Object.entries(layers).map(([kind, features]) => layerOf(kind, features)));
}
