import { QTextEdit } from "edifice/qt";

const [FIXED_PIXEL_WIDTH, ALWAYS_OFF, DOCUMENT_MARGIN, EDITOR_SIZE] = [2, 1, 4, 10];
const PROPERTIES = { plain: "plainText", rich: "html", markdown: "markdown" };

/**
 * The size of a text that wraps at a width, as Qt's text editor lays it out. That shares no code with Edifice's
 * labels and layouts. The editor is tiny, so its scroll bars tell how large its document is.
 */
export function textSize(text, format, font, width) {
  const editor = new QTextEdit();
  editor.setFont(font);
  editor.setProperty("frameShape", 0);
  editor.setHorizontalScrollBarPolicy(ALWAYS_OFF);
  editor.setVerticalScrollBarPolicy(ALWAYS_OFF);
  editor.setLineWrapMode(FIXED_PIXEL_WIDTH);
  editor.setLineWrapColumnOrWidth(width + 2 * DOCUMENT_MARGIN);
  editor.setFixedSize(EDITOR_SIZE, EDITOR_SIZE);
  editor.setProperty(PROPERTIES[format], text);
  // Qt lays a document out as it is painted, and up to the caret.
  editor.selectAll();
  editor.grab();
  editor.ensureCursorVisible();
  const length = (bar) => bar.maximum() + EDITOR_SIZE - 2 * DOCUMENT_MARGIN;
  const size = { width: length(editor.horizontalScrollBar()), height: length(editor.verticalScrollBar()) };
  editor.delete();
  return size;
}
