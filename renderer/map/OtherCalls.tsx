import { memo, type ReactNode, useMemo } from 'react';
import { CircleMarker, Pane, Tooltip } from 'react-leaflet';
import { type Call, isLive } from '../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../shared/calls/present.ts';
import { useView } from '../bridge/hooks.ts';
import { usePlacement } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { at } from './Marks.tsx';
import { Outline } from './Outline.tsx';
import { addressToPlace, plotOf } from './plot.ts';
import { useTextScale } from './use-text-scale.ts';

/** Under the marks of the call on screen, at 400. */
const UNDER_THE_CALL = { zIndex: 390 };

/** A call that has not changed keeps its picture, and so is not drawn again. */
const presented = new WeakMap<Call, CallPicture>();

function pictureOf(call: Call): CallPicture {
  const picture = presented.get(call) ?? presentCall(call);
  presented.set(call, picture);
  return picture;
}

export function useOtherLiveCalls(onScreen: string | undefined): readonly CallPicture[] {
  const calls = useView((view) => view.calls);
  return useMemo(
    () => calls.filter((call) => isLive(call) && call.key !== onScreen).map(pictureOf),
    [calls, onScreen],
  );
}

interface Props {
  readonly picture: CallPicture;
  readonly scale: number;
}

/** A tower says nothing of where its caller is, so a call that has only a tower is left off. */
const OtherCall = memo(function OtherCall({ picture, scale }: Props): ReactNode {
  const say = useSay();
  const placement = usePlacement(picture.site?.kind === 'civic' ? addressToPlace(picture) : undefined);
  const { current, site } = plotOf(picture, placement);
  const shape = current ?? (site?.kind === 'civic' ? site.shape : undefined);
  const { position } = picture.call;
  if (!shape) return null;
  return (
    <>
      <Outline shape={shape} as="other" />
      <CircleMarker className="mark-other" center={at(shape)} radius={5 * scale}>
        <Tooltip pane="tooltipPane" direction="top" offset={[0, -6]}>
          {position ? say('map.otherCall', { position }) : say('map.otherCallAnywhere')}
        </Tooltip>
      </CircleMarker>
    </>
  );
});

/** Drawn quietly, so that several calls about one crash read as one and none is taken for the call on screen. */
export function OtherCalls({ pictures }: { readonly pictures: readonly CallPicture[] }): ReactNode {
  const scale = useTextScale();
  return (
    <Pane name="others" style={UNDER_THE_CALL}>
      {pictures.map((picture) => (
        <OtherCall key={picture.call.key} picture={picture} scale={scale} />
      ))}
    </Pane>
  );
}
