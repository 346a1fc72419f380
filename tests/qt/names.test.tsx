import { expect, test } from "bun:test";
import { Label } from "edifice";
import { render } from "edifice/testing";
import { native } from "../../core/qt/addon";
import { byId, idOf } from "./elements/support";

function label() {
  render(<Label testId="it" text="a" />);
  return idOf(byId("it"));
}

test.each([
  [(id) => native.set(id, "wordwrap", true), "has no property wordwrap"],
  [(id) => native.set(id, "textFormat", "Plaintext"), 'cannot be "Plaintext". It takes one of PlainText, RichText'],
  [(id) => native.set(id, "alignment", "AlignLeft|AlignTopp"), 'cannot be "AlignLeft|AlignTopp"'],
  [(id) => native.set(id, "indent", "wide"), "It takes a value of the type int"],
  [(id) => native.set(id, "hasSelectedText", true), "is read-only"],
  [(id) => native.get(id, "wordwrap"), "has no property wordwrap"],
  [(id) => native.call(id, "setFocuss"), "has no slot setFocuss()"],
  [(id) => native.part(id, "scrollBar"), "There is no part called scrollBar"],
])("a wrong name or value throws (%#)", (call, message) => {
  const id = label();
  expect(() => call(id)).toThrow(message);
});

test("a right one works, and a property of another kind of widget reads as undefined", () => {
  const id = label();
  native.set(id, "textFormat", "RichText");
  expect([native.get(id, "textFormat"), native.get(id, "checked")]).toEqual(["RichText", undefined]);
});
