// Only ever imported on demand, by diagrams.ts: setting the library up would slow every start of the Worker.
import { classDiagram } from "@mermaid-js/diagram-class";
import { er } from "@mermaid-js/diagram-er";
import { flowchart } from "@mermaid-js/diagram-flowchart";
import { gantt } from "@mermaid-js/diagram-gantt";
import { gitGraph } from "@mermaid-js/diagram-gitgraph";
import { journey } from "@mermaid-js/diagram-journey";
import { mindmap } from "@mermaid-js/diagram-mindmap";
import { pie } from "@mermaid-js/diagram-pie";
import { quadrant } from "@mermaid-js/diagram-quadrant";
import { sequence } from "@mermaid-js/diagram-sequence";
import { state } from "@mermaid-js/diagram-state";
import { timeline } from "@mermaid-js/diagram-timeline";
import { xychart } from "@mermaid-js/diagram-xychart";
import { createMermaid, type Mermaid, MermaidError } from "@mermaid-js/mermaid-base";
import { limits } from "../limits.ts";
import type { DrawDiagram, Drawing } from "./diagrams.ts";
import { messages } from "./messages.ts";

/** The kinds that blogs use. All of Mermaid's would double the Worker. */
const kinds = [
  classDiagram,
  er,
  flowchart,
  gantt,
  gitGraph,
  journey,
  mindmap,
  pie,
  quadrant,
  sequence,
  state,
  timeline,
  xychart,
];
const themes = ["base", "classic", "dark", "forest", "neutral"];

/** An image needs a size of its own, and a feed reader's page may be of any colour. */
function asImage(svg: string, width: number, height: number): string {
  return svg.replace(/^<svg[^>]*>/, (root) => {
    const size = `<svg width="${width}" height="${height}"`;
    const opened = root.replace(/ (width|height)="[^"]*"/g, "").replace("<svg", size);
    const styled = opened.includes(' style="') ? opened : opened.replace(/>$/, ' style="">');
    return styled.replace(' style="', ' style="background:#fff;');
  });
}

function draw(mermaid: Mermaid, source: string): Drawing {
  try {
    // The picture is stored, so a line at "today" would stay on the day of saving.
    const text = mermaid.detectType(source) === "gantt" ? `${source}\ntodayMarker off` : source;
    const drawn = mermaid.renderSync(text, { placeholders: true });
    const [width, height] = [Math.ceil(drawn.width), Math.ceil(drawn.height)];
    return { svg: asImage(drawn.svg, width, height), width, height };
  } catch (error) {
    if (!(error instanceof MermaidError)) return { problem: messages.diagramFailed };
    if (error.code === "LIMIT") return { problem: messages.diagramTooLarge };
    if (error.code === "UNSUPPORTED_DIAGRAM") return { problem: messages.diagramUnknown };
    return { problem: messages.diagramWrong(error.line, error.shortMessage) };
  }
}

export async function startMermaid(): Promise<DrawDiagram> {
  const mermaid = createMermaid();
  mermaid.initialize({
    deterministic: true,
    // Plain colours, which every feed reader's SVG viewer knows.
    output: { cssVariables: false, dataAst: false },
    // A Worker's clock stands still while it computes, so the time is bounded by bounding the work.
    limits: {
      maxSourceLength: limits.diagramCharacters,
      maxEdges: limits.diagramParts,
      maxNodes: limits.diagramParts,
      maxDepth: limits.diagramNestingLevels,
      maxOutputLength: limits.diagramSvgCharacters,
      maxLayoutWork: limits.diagramLayoutSteps,
    },
  });
  await mermaid.registerPlugins(kinds);
  await mermaid.preload({ types: kinds.map(({ id }) => id), themes, layouts: ["tree", "compass"] });
  return (source) => draw(mermaid, source);
}
