import latinExtended from '@fontsource-variable/atkinson-hyperlegible-next/files/atkinson-hyperlegible-next-latin-ext-wght-normal.woff2';
import latin from '@fontsource-variable/atkinson-hyperlegible-next/files/atkinson-hyperlegible-next-latin-wght-normal.woff2';

/** The screen's own typeface. Each file is a family here, so that one falls back on the other. */
const FILES = { 'Map Latin': latin, 'Map Latin Extended': latinExtended };

export const TYPEFACE = `"${Object.keys(FILES).join('", "')}", sans-serif`;

/** A worker does not see the page's fonts. Never rejects: names in another typeface are better than none. */
export async function loadTypeface(): Promise<void> {
  const { fonts } = globalThis as unknown as FontFaceSource;
  await Promise.allSettled(
    Object.entries(FILES).map(async ([family, url]) => {
      fonts.add(await new FontFace(family, `url("${url}")`, { weight: '200 800' }).load());
    }),
  );
}
