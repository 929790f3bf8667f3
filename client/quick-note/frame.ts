export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** How much stays on screen: some title bar to take hold of beside its buttons, a few lines of text, and Save. */
const grip: Size = { width: 240, height: 320 };

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));

/** The nearest offset of a centred frame that leaves its title bar and Save within reach. */
export function withinReach({ x, y }: Point, frame: Size, screen: Size): Point {
  const sideways = (screen.width + frame.width) / 2 - grip.width;
  const top = (screen.height - frame.height) / 2;
  return {
    x: clamp(x, -sideways, sideways),
    y: clamp(y, -top, Math.max(0, screen.height - top - grip.height)),
  };
}
