/** The `map` setting. No file is looked at here, since a missing one must not stop the station. */
import { z } from 'zod';
import { LAYER_KINDS } from '../../../shared/gis/layers.ts';
import { DEEPEST_ZOOM, isAddress, isTileTemplate } from '../map/tile-address.ts';
import { filePath, ifNotObject, wholeNumber, word } from './values.ts';

const MAX_LAYERS = 64;
const MAX_ATTRIBUTION_LENGTH = 300;

const PATH_HELP = 'must be the path of a GeoJSON file or a zipped Shapefile, on a disk or a share';
const LAYER_EXAMPLE = '{"kind": "roads", "path": "roads.geojson"}';

const layer = z.strictObject(
  {
    kind: word(z.enum(LAYER_KINDS, `must be one of ${LAYER_KINDS.join(', ')}`)).describe(
      'What the layer holds.',
    ),
    path: filePath(PATH_HELP)
      .refine((path) => !isAddress(path), PATH_HELP)
      .describe('A GeoJSON file or a zipped Shapefile, relative to this file.'),
  },
  ifNotObject(`must be a layer in braces, such as ${LAYER_EXAMPLE}`),
);

const BASEMAP_HELP =
  'must be the path of a PMTiles file, or an address such as "https://tiles.example/{z}/{x}/{y}.png"';
const ATTRIBUTION_HELP = `must be text of at most ${MAX_ATTRIBUTION_LENGTH} characters`;

export const mapSchema = z
  .strictObject(
    {
      layers: z
        .array(layer, `must be a list of layers, such as [${LAYER_EXAMPLE}]`)
        .max(MAX_LAYERS, `must list at most ${MAX_LAYERS} layers`)
        .default([])
        .describe("The centre's GIS layers."),
      basemap: filePath(BASEMAP_HELP)
        .refine((basemap) => !isAddress(basemap) || isTileTemplate(basemap), BASEMAP_HELP)
        .optional()
        .describe("A PMTiles file, or a tile server's address with {z}, {x} and {y} in it."),
      attribution: z
        .string(ATTRIBUTION_HELP)
        .trim()
        .max(MAX_ATTRIBUTION_LENGTH, ATTRIBUTION_HELP)
        .optional()
        .describe('A credit shown on the map.'),
      maxZoom: wholeNumber(DEEPEST_ZOOM, `must be a whole number from 0 to ${DEEPEST_ZOOM}`)
        .default(18)
        .describe('The deepest level that the tile server has.'),
    },
    ifNotObject(`must be in braces, such as {"layers": [${LAYER_EXAMPLE}]}`),
  )
  // Paths stay as written, for notices to name, and are relative to `folder`.
  .transform((map) => ({ ...map, folder: '.' }));

export type MapSettings = z.infer<typeof mapSchema>;
