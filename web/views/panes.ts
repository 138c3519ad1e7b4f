/** Two pictures that zoom and move together. */
import { byId, setOptions } from "../dom.ts";

const ZOOMS = [1, 2, 4, 8, 16];
const MAX_FITTED_ZOOM = 8;

export interface Pane {
  picture?: ImageData;
  caption: string;
}

const zoom = byId("zoom", "select");
const canvases = [byId("reference", "canvas"), byId("device", "canvas")];
const frames = canvases.map((canvas) => canvas.parentElement!);

setOptions(zoom, [["fit", "Fit"], ...ZOOMS.map((factor) => [String(factor), `${100 * factor}%`] as const)]);
zoom.addEventListener("change", zoomAroundCentre);
new ResizeObserver(scale).observe(byId("panes"));

let following: HTMLElement | undefined;
frames.forEach((frame, index) => {
  frame.addEventListener("scroll", () => {
    const other = frames[1 - index];
    // Passing a follower's movement back would stop the leader's smooth scrolling.
    if (following === frame) return void (following = undefined);
    const [left, top] = [other.scrollLeft, other.scrollTop];
    other.scrollTo(frame.scrollLeft, frame.scrollTop);
    if (left !== other.scrollLeft || top !== other.scrollTop) following = other;
  });
  canvases[index].addEventListener("pointerdown", ({ pointerId }) => canvases[index].setPointerCapture(pointerId));
  canvases[index].addEventListener("pointermove", ({ buttons, pointerType, movementX, movementY }) => {
    if (buttons === 1 && pointerType === "mouse") frame.scrollBy(-movementX, -movementY);
  });
  frame.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
    const step = { "+": 1, "=": 1, "-": -1 }[key];
    if (!step || ctrlKey || metaKey) return;
    zoom.selectedIndex = Math.max(0, Math.min(ZOOMS.length, zoom.selectedIndex + step));
    zoomAroundCentre();
  });
});

/** A pane with neither picture nor caption leaves its room to the other. */
export function showPanes(reference: Pane, device: Pane): void {
  [reference, device].forEach(({ picture, caption }, index) => {
    const canvas = canvases[index];
    byId(`${canvas.id}-caption`).textContent = caption;
    canvas.closest("figure")!.hidden = !picture && !caption;
    canvas.hidden = !picture;
    if (!picture) return;
    [canvas.width, canvas.height] = [picture.width, picture.height];
    canvas.getContext("2d")!.putImageData(picture, 0, 0);
  });
  scale();
  frames[0].scrollTo(frames[1].scrollLeft, frames[1].scrollTop);
}

export function resetZoom(): void {
  zoom.value = "fit";
}

function scale(): void {
  canvases.forEach((canvas, index) => {
    const { offsetWidth, offsetHeight } = frames[index];
    const fitting = Math.min(offsetWidth / canvas.width, offsetHeight / canvas.height, MAX_FITTED_ZOOM);
    // Only a whole factor keeps all pixels the same size.
    const factor = Number(zoom.value) || Math.floor(fitting) || fitting;
    canvas.style.width = `${Math.floor(canvas.width * factor)}px`;
    canvas.style.height = `${Math.floor(canvas.height * factor)}px`;
    if (canvas.id === "device" && factor > 0) {
      zoom.options[0].text = zoom.value === "fit" ? `Fit: ${Math.round(100 * factor)}%` : "Fit";
    }
    canvas.classList.toggle("enlarged", factor >= 1);
  });
}

function zoomAroundCentre(): void {
  const frame = frames[1];
  const x = (frame.scrollLeft + frame.clientWidth / 2) / frame.scrollWidth;
  const y = (frame.scrollTop + frame.clientHeight / 2) / frame.scrollHeight;
  scale();
  const [left, top] = [x * frame.scrollWidth - frame.clientWidth / 2, y * frame.scrollHeight - frame.clientHeight / 2];
  for (const each of frames) each.scrollTo(left, top);
}
