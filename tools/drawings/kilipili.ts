import { gradient, svg } from "./svg.ts";

function ridge(base: number, height: number, phase: number, fill: string): string {
  const points = Array.from({ length: 101 }, (_, i) => {
    const rise = [1, 2.3, 5.1, 11.7].reduce((sum, rate) => sum + Math.sin(i * rate / 11 + phase * rate) / rate, 0);
    return `${i * 6},${(base - height * (rise + 1.2)).toFixed(1)}`;
  });
  return `<polygon points="0,270 ${points.join(" ")} 600,270" fill="${fill}"/>`;
}

/** Smooth gradients and hard edges together, which is what tells the dither modes apart. */
function sunset(width: number, height: number): string {
  const scene = `<circle cx="390" cy="165" r="90" fill="#ffd98a" filter="url(#glow)" opacity=".8"/>
    <circle cx="390" cy="165" r="34" fill="#fff6d8"/>
    ${ridge(235, 26, 0.4, "#a05a7c")}${ridge(255, 20, 2.1, "#5d3f73")}${ridge(270, 11, 4.4, "#262a4f")}`;
  const body = `<defs>${gradient("sky", ["#14205c", "#7a4a9a", "#f0767a", "#ffc46b"])}
    ${gradient("lake", ["#c9747f", "#47468c", "#0d1b3e"])}
    <filter id="glow" x="-1" y="-1" width="3" height="3"><feGaussianBlur stdDeviation="36"/></filter>
    <filter id="ripple"><feTurbulence baseFrequency=".012 .22" numOctaves="2" seed="3"/>
      <feDisplacementMap in="SourceGraphic" scale="22" xChannelSelector="R" yChannelSelector="G"/></filter></defs>
    <rect width="600" height="270" fill="url(#sky)"/><rect y="270" width="600" height="130" fill="url(#lake)"/>
    <g filter="url(#ripple)" opacity=".55"><g transform="matrix(1 0 0 -.8 0 486)">${scene}</g></g>${scene}`;
  return svg(width, height, "0 0 600 400", body);
}

const BATTERY =
  `<rect x="2" y="9" width="25" height="14" fill="#e8e8e8"/><rect x="27" y="13" width="3" height="6" fill="#e8e8e8"/>
  <rect x="4" y="11" width="21" height="10" fill="#000"/><rect x="5" y="12" width="14" height="8" fill="#3ecf5a"/>`;
const WARNING = `<path d="M16 3 30 28H2z" fill="#ffb400"/><path d="M14.5 11h3v9h-3zM14.5 22h3v3h-3z" fill="#000"/>`;

export const KILIPILI_PICTURES: Record<string, string> = {
  "kilipili/infiles/images/sunset.png": sunset(480, 320),
  "kilipili/infiles/icons/battery.png": svg(32, 32, "0 0 32 32", BATTERY),
  "kilipili/infiles/icons/warning.png": svg(32, 32, "0 0 32 32", WARNING),
};
