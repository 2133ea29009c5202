import type { ReactNode } from 'react';

/** In pixels from the map's corner. Kinds differ by shape and line, so that they survive a black-and-white printer. */
export interface SheetMark {
  readonly kind: 'current' | 'earlier' | 'unused' | 'tower';
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** The SVG path of a shape that is not round, from the mark. */
  readonly outline?: string;
  readonly label: string;
}

export interface SheetMap {
  readonly title: string;
  readonly width: number;
  readonly height: number;
  /** The data URL of a picture to lie under the marks. */
  readonly streets?: string;
  readonly marks: readonly SheetMark[];
  readonly scale: { readonly pixels: number; readonly label: string };
  readonly caption: string;
}

function Mark({ mark: { kind, x, y, radius, outline, label } }: { readonly mark: SheetMark }): ReactNode {
  const isTower = kind === 'tower';
  return (
    <g className={`paper-${kind}`} transform={`translate(${x} ${y})`}>
      {outline ? <path className="paper-ring" d={outline} /> : <circle className="paper-ring" r={radius} />}
      {isTower ? <path d="M0 -8 7 6H-7Z" /> : <circle r={3.5} />}
      <text y={isTower ? 18 : -8}>{label}</text>
    </g>
  );
}

/** The scale bar is part of the drawing, so it stays true when a printer shrinks the page. */
export function MapFigure({ map }: { readonly map: SheetMap }): ReactNode {
  const { title, width, height, streets, marks, scale, caption } = map;
  return (
    <section className="sheet-map">
      <h2>{title}</h2>
      <div className="paper-frame">
        {streets && <img src={streets} alt="" />}
        <svg viewBox={`0 0 ${width} ${height}`} role="img" aria-label={title}>
          {marks.map((mark) => (
            <Mark key={mark.label} mark={mark} />
          ))}
          <g transform={`translate(12 ${height - 10})`}>
            <path className="paper-scale" d={`M0 -6V0H${scale.pixels}V-6`} />
            <text x={scale.pixels / 2} y={-5}>
              {scale.label}
            </text>
          </g>
        </svg>
      </div>
      <p>{caption}</p>
    </section>
  );
}
