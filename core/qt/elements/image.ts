import type { QLabel, QSvgWidget } from "@nodegui/nodegui";
import { fileSystem } from "../../file-system";
import { native } from "../addon";
import { oneOf } from "../checks";
import { defineElement } from "../define-element";
import type { InstanceWith } from "../instance";
import { defineMemory } from "../memory";
import { handlers } from "../prop-table";
import { ALIGN } from "../style/values";
import type { CommonProps } from "./common-types";
import { failLater, forgetPicture, type PictureProp, stopLoading, writePicture } from "./picture-prop";
import { aFileSource, anImageSource, type FileSource, type ImageSource } from "./picture-source";

const SCALING = { none: -1, ignore: 0, keep: 1, keepByExpanding: 2 } as const;

interface LoadingProps {
  /** Fires with the picture's natural size once `src` has loaded. */
  onLoad?: (size: { width: number; height: number }) => unknown;
  /** Fires with an error that names the cause if `src` cannot be shown. Without it, that is an error of the app. */
  onError?: (error: Error) => unknown;
}

/** Props of `Image`. */
export interface ImageProps extends CommonProps<QLabel>, LoadingProps {
  /**
   * Gives the picture as a path, a `file:`, `data:`, `http:`, `https:` or `blob:` URL, a file's bytes, or raw pixels in
   * the form `{ data, width, height, channels }`.
   */
  src?: ImageSource;
  /**
   * Says how the picture is scaled. "none" keeps its natural size, "keep" fits it inside the element, "keepByExpanding"
   * covers the element, and "ignore" stretches it to the element.
   * @default "none"
   */
  aspectRatioMode?: keyof typeof SCALING;
}

const IMAGE: PictureProp = { name: "src", show: ({ id }, content) => native.setImage(id, content) };

const scalingMemory = defineMemory<{ mode: number }>({ mode: SCALING.none });

/** Returns whether the picture went from its natural size to a scaled one or back, and so must be decoded anew. */
function writeScaling(image: InstanceWith<ImageProps>): boolean {
  const memory = image.memory(scalingMemory);
  const [before, mode] = [memory.mode, SCALING[image.prop("aspectRatioMode")]];
  if (mode === before) return false;
  memory.mode = mode;
  native.setImageScaling(image.id, mode);
  return before === SCALING.none || mode === SCALING.none;
}

/** The scaling is written first, whatever the order of the props. */
function writeSource(image: InstanceWith<ImageProps>): void {
  if (writeScaling(image)) forgetPicture(image);
  writePicture(image, IMAGE);
}

function writeMode(image: InstanceWith<ImageProps>): void {
  if (writeScaling(image) && forgetPicture(image)) image.write("src");
}

/** A picture from a file, an address, bytes or pixels. */
export const Image = defineElement<ImageProps>({
  name: "Image",
  widget: "Picture",
  styling: { box: "painted", aligns: "content", alignment: ALIGN.left | ALIGN.vcenter },
  props: {
    src: { check: anImageSource, write: writeSource },
    aspectRatioMode: { check: oneOf(SCALING), default: "none", write: writeMode },
    ...handlers("onLoad", "onError"),
  },
  events: {
    pictureFailed: (image, { key, reason }: { key: string; reason: string }) => failLater(image, IMAGE, key, reason),
  },
  tearDown: stopLoading,
});

/** Props of `ImageSvg`. */
export interface ImageSvgProps extends CommonProps<QSvgWidget>, LoadingProps {
  /** Gives the SVG picture as a path, any URL that `Image` takes, a file's bytes, or the markup itself. */
  src?: FileSource;
}

const SVG: PictureProp = {
  name: "src",
  show: ({ id }, file) =>
    native.setSvg(id, file && "key" in file ? (file.bytes ?? fileSystem().readFileSync(file.path)) : undefined),
  toSource: (value) =>
    typeof value === "string" && value.trimStart().startsWith("<") ? Buffer.from(value.trimStart()) : value,
};

/** An SVG picture, stretched to the element. */
export const ImageSvg = defineElement<ImageSvgProps>({
  name: "ImageSvg",
  widget: "Svg",
  styling: { box: "painted" },
  props: {
    src: { check: aFileSource, write: (image) => writePicture(image, SVG) },
    ...handlers("onLoad", "onError"),
  },
  tearDown: stopLoading,
});
