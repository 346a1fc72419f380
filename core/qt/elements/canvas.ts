import type { QPainter } from "@nodegui/nodegui";
import { native } from "../addon";
import type { Size } from "../addon/types";
import { aFunction } from "../checks";
import { defineElement, type ElementDefinition } from "../define-element";
import type { InstanceWith } from "../instance";
import { loadNodeGui } from "../nodegui";
import type { CommonProps } from "./common-types";

/** Props of `Canvas`. */
export interface CanvasProps extends CommonProps {
  /**
   * Paints the area inside the padding, given a QPainter and the area's size. It is called whenever it is a new
   * function and whenever Qt repaints. The painter is valid only during the call.
   */
  draw?: (painter: QPainter, size: Size) => void;
}

function paint(canvas: InstanceWith<CanvasProps>): void {
  const { draw } = canvas.props;
  if (!draw || canvas.destroyed) return;
  const { QPainter, RenderHint } = loadNodeGui();
  const painter = new QPainter();
  try {
    const size = native.beginPainting(painter.native, canvas.id);
    painter.setRenderHint(RenderHint.Antialiasing);
    draw(painter, size);
    canvas.succeeded("draw");
  } catch (error) {
    canvas.failed("draw", error);
  } finally {
    // Qt crashes on a painter that outlives its paint event.
    painter.end();
  }
}

export const canvasDefinition: ElementDefinition<CanvasProps> = {
  name: "Canvas",
  widget: "Canvas",
  styling: { box: "painted", countsFromContent: true },
  props: { draw: { check: aFunction, write: ({ id }) => native.call(id, "update") } },
  events: { paint },
};

/** An area that the app paints with a QPainter from `edifice/qt`. */
export const Canvas = defineElement<CanvasProps>(canvasDefinition);
