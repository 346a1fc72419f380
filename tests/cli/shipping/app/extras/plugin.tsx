// No source names this file, so it ships only as an asset, and is loaded from disk.
import { Label, useState } from "edifice";

export default function Plugin() {
  const [text] = useState("A plugin from disk");
  return <Label>{text}</Label>;
}
