import { toError } from "../../reconciler/errors";
import { native, startQt } from "../addon";
import { assertValid, aText } from "../checks";
import { explainFailure } from "../elements/picture-formats";
import { addressOf, anImageSource, type Content, nameOf, readSource } from "../elements/picture-source";
import type { Clipboard } from "./types";

export const systemClipboard: Clipboard = {
  readText() {
    startQt();
    return native.readClipboardText();
  },

  writeText(text) {
    assertValid("The text for clipboard.writeText", aText, text);
    startQt();
    native.writeClipboardText(String(text));
  },

  readImage() {
    startQt();
    return native.readClipboardImage() ?? null;
  },

  writeImage(src) {
    assertValid("The source for clipboard.writeImage", anImageSource, src);
    startQt();
    let content: Content | undefined;
    try {
      if (addressOf(src)) throw new Error("it would have to be downloaded, so fetch it and pass its bytes");
      content = readSource(src);
      native.writeClipboardImage(content);
    } catch (error) {
      const { message } = toError(error);
      const reason = content && "key" in content ? explainFailure(content, message) : message;
      throw new Error(`clipboard.writeImage cannot copy ${nameOf(src)}: ${reason}.`, { cause: error });
    }
  },
};
