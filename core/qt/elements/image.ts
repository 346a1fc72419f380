import type { QLabel, QSvgWidget } from "@nodegui/nodegui";
import { native } from "../addon";
import { oneOf } from "../checks";
import { defineElement } from "../define-element";
import { ALIGN } from "../style/values";
import type { CommonProps } from "./common-types";
import { aFileSource, anImageSource, type FileSource, type ImageSource, showPicture } from "./picture-source";

const SCALING = { none: -1, ignore: 0, keep: 1, keepByExpanding: 2 } as const;

/** Props of `Image`. */
export interface ImageProps extends CommonProps<QLabel> {
  /**
   * Gives the picture as a path, a `file:` URL, a file's bytes, or raw pixels in the form `{ data, width, height,
   * channels }`. It may take at most 128 MB, both as a file and decoded.
   */
  src?: ImageSource;
  /**
   * Says how the picture is scaled. "none" keeps its natural size, "keep" fits it inside the element, "keepByExpanding"
   * covers the element, and "ignore" stretches it to the element.
   * @default "none"
   */
  aspectRatioMode?: keyof typeof SCALING;
}

/** A picture from a file, bytes or pixels. */
export const Image = defineElement<ImageProps>({
  name: "Image",
  widget: "Picture",
  styling: { box: "painted", aligns: "content", alignment: ALIGN.left | ALIGN.vcenter },
  props: {
    src: {
      check: anImageSource,
      write: ({ id }, source) => showPicture(source, (content) => native.setImage(id, content)),
    },
    aspectRatioMode: {
      check: oneOf(SCALING),
      default: "none",
      write: ({ id }, mode) => native.setImageScaling(id, SCALING[mode]),
    },
  },
});

/** Props of `ImageSvg`. */
export interface ImageSvgProps extends CommonProps<QSvgWidget> {
  /** Gives the SVG picture as a path, a `file:` URL, a file's bytes, or the markup itself. */
  src?: FileSource;
}

/** An SVG picture, stretched to the element. */
export const ImageSvg = defineElement<ImageSvgProps>({
  name: "ImageSvg",
  widget: "Svg",
  styling: { box: "painted" },
  props: {
    src: {
      check: aFileSource,
      write: ({ id }, source) => {
        const isMarkup = typeof source === "string" && source.trimStart().startsWith("<");
        showPicture(isMarkup ? Buffer.from(source.trimStart()) : source, (content) => native.setSvg(id, content));
      },
    },
  },
});
