import { Button, Image, Label, useEffect, VBoxView, Window } from "edifice";
import { banner, computed, kinds, picture } from "./kinds";

const { default: Plugin } = await import(computed("../extras/plugin.tsx"));

const report: Record<string, unknown> = {};
for (const [name, use] of Object.entries(kinds)) report[name] = await Promise.try(use).catch(String);

export default function App() {
  useEffect(() => console.log(JSON.stringify(report)), []);
  return (
    <Window title="Été d'Or">
      <VBoxView style={{ padding: 16, gap: 6 }}>
        <Image src={picture} />
        <Label style={{ fontFamily: "monospace" }}>{banner}</Label>
        {Object.entries(report).map(([name, value]) => (
          <Label key={name}>{`${name}: ${value}`}</Label>
        ))}
        <Plugin />
        <Button title="Quit" onClick={() => process.exit(0)} />
      </VBoxView>
    </Window>
  );
}
