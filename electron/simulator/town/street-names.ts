/** A street's name, in the parts that NENA-STA-006 gives it and the legacy ones that an ALI record has. */

/** Canada Post's abbreviations. */
const TYPES = {
  Street: 'ST',
  Avenue: 'AV',
  Road: 'RD',
  Drive: 'DR',
  Crescent: 'CRES',
  Court: 'CRT',
  Lane: 'LANE',
  Highway: 'HWY',
  rue: 'RUE',
  avenue: 'AV',
  chemin: 'CH',
  impasse: 'IMP',
} as const;
const DIRECTIONS: Readonly<Record<string, string>> = { North: 'N', South: 'S', Est: 'E', Ouest: 'O' };

/** A French type comes before the name, and is in lower case. */
const ENGLISH = /^(?<name>.+) (?<postType>[A-Z]\w+)$/;
const FRENCH = /^(?<preType>[a-z]+) (?:(?<separator>de la|des|du) )?(?<name>.+)$/;

export interface NameParts {
  readonly preType?: string;
  readonly separator?: string;
  readonly name?: string;
  readonly postType?: string;
  readonly direction?: string;
}

export interface LegacyName {
  readonly streetName: string;
  readonly streetSuffix: string;
  readonly postDirectional?: string;
}

export function nameParts(whole: string): NameParts {
  const [, undirected = whole, direction] = /^(.+) (North|South|Est|Ouest)$/.exec(whole) ?? [];
  return { ...(FRENCH.exec(undirected) ?? ENGLISH.exec(undirected))?.groups, direction };
}

export function legacyName(whole: string): LegacyName {
  const { preType, separator, name, postType, direction } = nameParts(whole);
  return {
    streetName: [separator, name].filter(Boolean).join(' ').toUpperCase(),
    streetSuffix: TYPES[(preType ?? postType) as keyof typeof TYPES],
    ...(direction && { postDirectional: DIRECTIONS[direction] }),
  };
}

/** For the streets that grow by chance. */
export const ENGLISH_NAMES: readonly string[] =
  `Alder Anchor Aspen Balsam Bayberry Beacon Beech Birch Bluebell
  Bracken Bramble Capstan Cedar Clipper Clover Compass Cormorant Cranberry Curlew Dory Driftwood Dune Eider Elm Fathom
  Fern Finch Foxglove Galley Gannet Halyard Harrow Hawthorn Hazel Heather Hemlock Heron Juniper Keel Kestrel Lantern
  Larch Laurel Lilac Linden Lupin Mallard Maple Mariner Marram Meadow Merlin Mizzen Orchard Osprey Petrel Pine Plover
  Poplar Primrose Puffin Quarry Raven Rowan Rudder Sandpiper Schooner Sextant Sloop Sorrel Sparrow Spinnaker Spruce
  Starling Sumac Swallow Tamarack Teal Tern Thistle Tiller Timothy Topsail Trillium Violet Warbler Willow Windlass Wren
  Yarrow Acorn Barley Buttercup Chestnut Cobble Daisy Ember Falcon Garnet Holly Iris Jasper Kelp Lark Millstone Nutmeg
  Oriole Pebble Quill Robin Saffron Trellis Upland Vesper Walnut Yew`.split(/\s+/);

export const FRENCH_NAMES: readonly string[] =
  `Érables Bouleaux Cèdres Mélèzes Goélands Hirondelles Marées Dunes
  Pêcheurs Voiliers Lilas Saules Bleuets Pins Sternes Hérons Frênes Ormes Peupliers Sapins Alouettes Mésanges Brumes
  Galets Récifs Vagues Roseaux Trèfles Pommiers Cerisiers Chênes Tilleuls Outardes Sarcelles Pluviers Falaises`.split(
    /\s+/,
  );
