/** A thermostat's screen. */
import { gradient, svg } from "./svg.ts";

const SPINNER_FRAMES = 8;

function square(side: number, body: string): string {
  return svg(side, side, `0 0 ${side} ${side}`, body);
}

function repeat(count: number, draw: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => draw(index)).join("");
}

function background(colors: string[], hills: string): string {
  const body = `<defs>${gradient("sky", colors)}</defs><rect width="320" height="240" fill="url(#sky)"/>
    <path d="M0 200Q70 160 150 195T320 185V240H0z" fill="${hills}"/>`;
  return svg(320, 240, "0 0 320 240", body);
}

/** Flat colours in long runs, which suit RLE. */
function dial(): string {
  const tick = (i: number): string =>
    `<path d="M80 12v${i % 5 ? 6 : 12}" transform="rotate(${i * 9 - 135} 80 80)" stroke-width="2"
      stroke="${i < 10 ? "#4aa8ff" : i < 21 ? "#e8e8e8" : "#ff7043"}"/>`;
  return square(160, `<circle cx="80" cy="80" r="76" fill="#1b2233"/>${repeat(31, tick)}`);
}

function spinner(frame: number): string {
  const dot = (i: number): string =>
    `<circle cx="16" cy="5" r="3" fill="#fff" opacity="${(i + 1) / SPINNER_FRAMES}"
      transform="rotate(${(i + frame) * 360 / SPINNER_FRAMES} 16 16)"/>`;
  return square(32, repeat(SPINNER_FRAMES, dot));
}

/** Four frames in a row. The second and the fourth are equal. */
function flameSheet(): string {
  const flame = (i: number): string => {
    const tip = 12 + [-4, 0, 4, 0][i];
    return `<g transform="translate(${i * 24})"><path d="M${tip} 3C24 18 21 30 12 30S0 18 ${tip} 3z" fill="#ff7043"/>
      <circle cx="12" cy="23" r="4" fill="#ffd54f"/></g>`;
  };
  return svg(96, 32, "0 0 96 32", repeat(4, flame));
}

const NEEDLE = `<path d="M80 26l5 54h-10z" fill="#ffb400"/><circle cx="80" cy="80" r="8" fill="#e8e8e8"/>`;
const FAN = repeat(
  3,
  (i) => `<ellipse cx="16" cy="9" rx="4" ry="7" fill="#fff" transform="rotate(${i * 120} 16 16)"/>`,
);
const DROP = `<path d="M12 2C22 14 19 22 12 22S2 14 12 2z" fill="#4aa8ff"/>`;
const BAR = (i: number): string =>
  `<rect x="${3 + i * 5}" y="${17 - i * 4}" width="3" height="${4 + i * 4}" fill="#fff"/>`;

export const QT_PICTURES: Record<string, string> = {
  "qt/images/background.png": background(["#5aa9e6", "#d6ecff"], "#5d9c59"),
  "qt/images/+night/background.png": background(["#070b24", "#2b3467"], "#101a2b"),
  "qt/images/dial.png": dial(),
  "qt/images/needle.png": square(160, NEEDLE),
  "qt/images/flame.png": flameSheet(),
  "qt/images/icons/fan.png": square(32, FAN),
  "qt/images/icons/humidity.svg": square(24, DROP),
  "qt/status_bar/signal.png": square(24, repeat(4, BAR)),
  ...Object.fromEntries(
    Array.from({ length: SPINNER_FRAMES }, (_, i) => [`qt/images/spinner/${i + 1}.png`, spinner(i)]),
  ),
};
