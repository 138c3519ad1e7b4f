/** How a kilipili board packs a colour, as its firmware does. */

export interface Component {
  bits: number;
  shift: number;
}

export interface ColorLayout {
  red: Component;
  green: Component;
  blue: Component;
  /** Low bits shared by all three components; on a grey board, the only component. */
  intensity: Component;
}

export interface Board extends ColorLayout {
  name: string;
  /** Video pins. Up to 8 make a colour one byte, more make it two. */
  pins: number;
  ramBytes: number;
  flashBytes: number;
}

export function colorBytes(board: Board): 1 | 2 {
  return board.pins <= 8 ? 1 : 2;
}

export function isGrey({ red, green, blue }: ColorLayout): boolean {
  return red.bits + green.bits + blue.bits === 0;
}

export function maskOf({ bits, shift }: Component): number {
  return ((1 << bits) - 1) << shift;
}

/** Drops low bits and leaves an RGBI board's intensity at 0, so that images match colours drawn by firmware. */
export function toBoardColor(layout: ColorLayout, r: number, g: number, b: number): number {
  const { red, green, blue, intensity } = layout;
  if (isGrey(layout)) return (85 * r + 107 * g + 64 * b) >> (16 - intensity.bits) << intensity.shift;
  return (r >> (8 - red.bits) << red.shift) | (g >> (8 - green.bits) << green.shift) |
    (b >> (8 - blue.bits) << blue.shift);
}

/** What a monitor shows for a board colour, as 0xRRGGBB: each component spans 0 to 255. */
export function fromBoardColor(layout: ColorLayout, color: number): number {
  const { intensity } = layout;
  const low = (color & maskOf(intensity)) >> intensity.shift;
  const show = (component: Component): number => {
    const value = ((color & maskOf(component)) >> component.shift << intensity.bits) | low;
    return Math.round(value * 255 / ((1 << (component.bits + intensity.bits)) - 1));
  };
  return (show(layout.red) << 16) | (show(layout.green) << 8) | show(layout.blue);
}
