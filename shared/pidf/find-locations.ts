/** Where a document keeps its locations, and which comes first (RFC 5491 section 3). */
import { children, sameName, type XmlElement } from '../xml/tree.ts';

/** Rule 8: the first device, else the first tuple, and a person only as a last resort. */
const PRECEDENCE = ['device', 'tuple', 'document', 'person'] as const;

export type HolderKind = (typeof PRECEDENCE)[number];

/** One place, as an address in one or more languages, a shape, or both. */
export interface Description {
  readonly kind: HolderKind;
  /** The device, tuple or person, which has the time. */
  readonly holder: XmlElement;
  readonly geopriv?: XmlElement;
  readonly civics: readonly XmlElement[];
  readonly shapes: readonly XmlElement[];
  readonly confidence?: XmlElement;
}

/** Elements that only wrap a shape, as `gml:location` does in RFC 4119. */
const WRAPPER = /^(location|position|pointProperty)$/i;

/** What senders put beside a location that is not one. Dynamic is RFC 5962's, relative-location is RFC 7035's. */
const NOT_A_SHAPE =
  /^(civicAddress|confidence|method|usage-rules|provided-by|timestamp|Dynamic|relative-location)$/i;

const GEOMETRY = /^(pos|posList|coordinates|exterior|outerBoundaryIs|base)$/i;
const KNOWN_SHAPE = /^(Point|Circle|Ellipse|ArcBand|Polygon|Sphere|Ellipsoid|Prism)$/i;

function hasGeometry(element: XmlElement): boolean {
  return (
    element.attributes.some(([name]) => sameName(name, 'srsName')) ||
    element.children.some((each) => GEOMETRY.test(each.name) || hasGeometry(each))
  );
}

/** A shape that we do not know counts too, so that it can be said to be unreadable. */
function isShape(element: XmlElement): boolean {
  return KNOWN_SHAPE.test(element.name) || (!NOT_A_SHAPE.test(element.name) && hasGeometry(element));
}

function unwrapped(element: XmlElement): readonly XmlElement[] {
  return WRAPPER.test(element.name) ? element.children.flatMap(unwrapped) : [element];
}

function describe(kind: HolderKind, holder: XmlElement, geopriv: XmlElement): Description {
  const inside = children(geopriv, 'location-info').flatMap((info) => info.children.flatMap(unwrapped));
  const all = [...inside, ...geopriv.children];
  const shapes = inside.filter(isShape);
  return {
    kind,
    holder,
    geopriv,
    civics: all.filter(({ name }) => sameName(name, 'civicAddress')),
    shapes,
    confidence: [...all, ...(shapes[0]?.children ?? [])].find(({ name }) => sameName(name, 'confidence')),
  };
}

function within(element: XmlElement, kind: HolderKind, holder: XmlElement): Description[] {
  if (sameName(element.name, 'geopriv')) return [describe(kind, holder, element)];
  const own = kind === 'document' ? PRECEDENCE.find((name) => sameName(name, element.name)) : undefined;
  return element.children.flatMap((each) =>
    within(each, own ?? kind, kind === 'document' ? element : holder),
  );
}

/** Best first. */
export function findLocations(root: XmlElement): Description[] {
  if (sameName(root.name, 'civicAddress'))
    return [{ kind: 'document', holder: root, civics: [root], shapes: [] }];
  return within(root, 'document', root).sort(
    (a, b) => PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind),
  );
}
