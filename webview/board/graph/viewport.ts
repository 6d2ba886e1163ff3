import { type RefObject, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';

const ZOOM = { least: 0.1, leastAtFirst: 0.75, most: 2 };

interface Viewport {
  ref: RefObject<HTMLDivElement | null>;
  zoom: number;
  zoomBy(factor: number): void;
  fit(): void;
}

/** A scrolling area that also pans by dragging its ground, and zooms by Ctrl+wheel or pinching. */
export function useViewport(content: { width: number; height: number }): Viewport {
  const ref = useRef<HTMLDivElement>(null);
  const [chosen, setChosen] = useState<number>();
  const [fitting, setFitting] = useState(1);
  // Until the user zooms, a large drawing stays readable and scrolls.
  const zoom = chosen ?? Math.max(ZOOM.leastAtFirst, fitting);

  useLayoutEffect(() => {
    const area = ref.current;
    if (!area) return;
    const measure = (): void =>
      setFitting(
        Math.min(1, (area.offsetWidth - 1) / content.width, (area.offsetHeight - 1) / content.height),
      );
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(area);
    return () => observer.disconnect();
  }, [content.width, content.height]);

  /** What lies under the pointer, or else in the middle, stays there. */
  const zoomBy = (factor: number, pointer?: MouseEvent): void => {
    const area = ref.current;
    if (!area) return;
    const { left, top, width, height } = area.getBoundingClientRect();
    const [x, y] = pointer ? [pointer.clientX - left, pointer.clientY - top] : [width / 2, height / 2];
    const next = Math.min(ZOOM.most, Math.max(ZOOM.least, zoom * factor));
    const [across, down] = [(area.scrollLeft + x) / zoom, (area.scrollTop + y) / zoom];
    flushSync(() => setChosen(next));
    area.scrollTo(across * next - x, down * next - y);
  };

  useEffect(() => {
    const area = ref.current;
    if (!area) return;
    const listening = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => area.addEventListener(name, listener, { signal: listening.signal, passive: false });
    on('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      zoomBy(2 ** (-event.deltaY / 400), event);
    });
    on('pointerdown', ({ target, button, pointerId, offsetX, offsetY }) => {
      const isOnScrollbar = target === area && (offsetX >= area.clientWidth || offsetY >= area.clientHeight);
      if (button === 0 && !isOnScrollbar && !(target as Element).closest('.tile'))
        area.setPointerCapture(pointerId);
    });
    on('pointermove', ({ pointerId, movementX, movementY }) => {
      if (area.hasPointerCapture(pointerId)) area.scrollBy(-movementX, -movementY);
    });
    return () => listening.abort();
  });

  return { ref, zoom, zoomBy, fit: () => setChosen(Math.max(ZOOM.least, fitting)) };
}
