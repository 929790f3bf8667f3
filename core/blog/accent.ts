type Rgb = [red: number, green: number, blue: number];

/** WCAG AA for ordinary text, and a little over, so that rounding cannot take it under. */
const READABLE = 4.6;

interface Scheme {
  /** Of all the looks' backgrounds in this scheme, the one on which text is hardest to read. */
  hardest: Rgb;
  /** What the soft accent is a tint of, and by how much. */
  paper: Rgb;
  tint: number;
  /** The lightness that an accent is moved towards until it can be read. */
  towards: 0 | 1;
  onAccent: string;
}

const schemes = {
  light: { hardest: [236, 230, 216], paper: [255, 255, 255], tint: 0.11, towards: 0, onAccent: "#ffffff" },
  dark: { hardest: [44, 45, 48], paper: [22, 22, 22], tint: 0.16, towards: 1, onAccent: "#111111" },
} satisfies Record<string, Scheme>;

const eachChannel = (make: (place: 0 | 1 | 2) => number): Rgb => [make(0), make(1), make(2)];

const parse = (hex: string): Rgb =>
  eachChannel((place) => Number.parseInt(hex.slice(1 + 2 * place, 3 + 2 * place), 16));

const toHex = (colour: Rgb): string =>
  `#${colour.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;

function luminance(colour: Rgb): number {
  const [red, green, blue] = eachChannel((place) => {
    const share = colour[place] / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(one: Rgb, other: Rgb): number {
  const [a, b] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(a, b) / Math.min(a, b);
}

/** The colour with its HSL lightness moved `share` of the way to `towards`. Hue and saturation stay. */
function relit(colour: Rgb, towards: number, share: number): Rgb {
  const lightness = (Math.max(...colour) + Math.min(...colour)) / 510;
  const next = lightness + (towards - lightness) * share;
  const room = (value: number): number => Math.min(value, 1 - value);
  const spread = room(lightness) === 0 ? 0 : room(next) / room(lightness);
  return eachChannel((place) => next * 255 + (colour[place] - lightness * 255) * spread);
}

export interface AccentShades {
  accent: string;
  soft: string;
  onAccent: string;
}

/** The nearest shade of the chosen colour that can be read on every background of the scheme. */
export function accentShades(chosen: string, name: keyof typeof schemes): AccentShades {
  const { hardest, paper, tint, towards, onAccent }: Scheme = schemes[name];
  for (let step = 0; ; step++) {
    const accent = relit(parse(chosen), towards, step / 100);
    const soft = eachChannel((place) => paper[place] + (accent[place] - paper[place]) * tint);
    if (step === 100 || Math.min(contrast(accent, hardest), contrast(accent, soft)) >= READABLE) {
      return { accent: toHex(accent), soft: toHex(soft), onAccent };
    }
  }
}

export function accentCss(chosen: string): string {
  const rule = ({ accent, soft, onAccent }: AccentShades): string =>
    `#blog{--accent:${accent};--accent-soft:${soft};--on-accent:${onAccent}}`;
  return `${rule(accentShades(chosen, "light"))}
@media (prefers-color-scheme:dark){${rule(accentShades(chosen, "dark"))}}
`;
}
