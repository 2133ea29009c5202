/** A model-written sample of each shape, around the fix that `fix()` sends. */
import { arcBand, polygon, prism } from '../../shared/geo/build-shape.ts';
import { Ground } from '../../shared/gis/atlas/ground.ts';

const centre = { latitude: 46.23456, longitude: -63.12789 };
const ground = new Ground(centre);

/** From east, north, east, north and so on, in metres. */
const corners = (...metres) =>
  metres.flatMap((east, index) => (index % 2 ? [] : ground.placeAt({ east, north: metres[index + 1] })));

const axes = { centre, semiMajor: 220, semiMinor: 60, orientation: 43 };
const band = { origin: centre, innerRadius: 400, outerRadius: 600, startAngle: 300 };

export const SHAPES = {
  point: { kind: 'point', centre, altitude: -3.5 },
  circle: { kind: 'circle', centre, radius: 90 },
  sphere: { kind: 'sphere', centre, radius: 35, altitude: 26.3 },
  ellipse: { kind: 'ellipse', ...axes },
  ellipsoid: { kind: 'ellipsoid', ...axes, orientation: 100, altitude: 26.3, semiVertical: 4 },
  band: arcBand({ ...band, openingAngle: 120 }),
  ring: arcBand({ ...band, openingAngle: 360 }),
  horseshoe: polygon(
    corners(-150, -100, -150, 150, -90, 150, -90, -50, 90, -50, 90, 150, 150, 150, 150, -100),
  ),
  prism: prism(polygon(corners(-20, 40, 20, 40, 20, 65, -20, 65), 36), 3),
};
