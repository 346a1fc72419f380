import {
  Button,
  ButtonView,
  CheckBox,
  CodeEditor,
  DateInput,
  Dropdown,
  HBoxView,
  Icon,
  IconButton,
  type JSX,
  Label,
  NumberInput,
  ProgressBar,
  RadioButton,
  ScrollBar,
  Slider,
  SpinInput,
  Switch,
  TextInput,
  TextInputMultiline,
  useState,
} from "edifice";
import { muted } from "../theme";
import { Shelf, Specimen } from "./specimen";

const FRUITS = ["Apple", "Apricot", "Banana", "Cherry", "Damson"];

export function Inputs(): JSX.Element {
  const [clicks, setClicks] = useState(0);
  const [name, setName] = useState("");
  const [code, setCode] = useState("if (ready) {\n  start();\n}");
  const [notes, setNotes] = useState("Plain text,\non as many lines as it needs.");
  const [enabled, setEnabled] = useState(true);
  const [size, setSize] = useState("Medium");
  const [fruit, setFruit] = useState(2);
  const [typedFruit, setTypedFruit] = useState("");
  const [amount, setAmount] = useState(40);
  const [price, setPrice] = useState(19.9);
  const [day, setDay] = useState<string | null>("2026-12-21");
  const count = (): void => setClicks(clicks + 1);
  return (
    <Shelf>
      <Specimen name="Button, IconButton, ButtonView">
        <HBoxView style={{ gap: 8 }}>
          <Button title="Click" variant="primary" onClick={count} />
          <IconButton name="rotate-left" size={12} title="Reset" enabled={clicks > 0} onClick={() => setClicks(0)} />
        </HBoxView>
        <ButtonView onClick={count} style={{ padding: 8, gap: 8, align: "center" }}>
          <Icon name="heart" size={16} color="#e5535f" />
          <Label>Clicks: {clicks}</Label>
        </ButtonView>
      </Specimen>
      <Specimen name="TextInput">
        <TextInput placeholderText="Your name" text={name} onChange={setName} />
        <TextInput placeholderText="Password" password />
        <Label style={muted}>Hello, {name || "stranger"}</Label>
      </Specimen>
      <Specimen name="TextInputMultiline">
        <TextInputMultiline text={notes} onChange={setNotes} />
      </Specimen>
      <Specimen name="CodeEditor">
        <CodeEditor text={code} onChange={setCode} />
      </Specimen>
      <Specimen name="CheckBox, RadioButton, Switch">
        <CheckBox text="Choose a size" checked={enabled} onChange={setEnabled} />
        <HBoxView enabled={enabled}>
          {["Small", "Medium", "Large"].map((each) => (
            <RadioButton key={each} text={each} checked={each === size} onChange={() => setSize(each)} />
          ))}
        </HBoxView>
        <Switch text="Wrap as a gift" />
      </Specimen>
      <Specimen name="NumberInput, DateInput">
        <NumberInput accessibleName="Price" value={price} onChange={setPrice} minValue={0} singleStep={0.1} />
        <DateInput accessibleName="Day" value={day} onChange={setDay} />
        <Label style={muted}>
          {price} on {day ?? "no day"}
        </Label>
      </Specimen>
      <Specimen name="Dropdown">
        <Dropdown accessibleName="Fruit" options={FRUITS} selection={fruit} onSelect={setFruit} />
        <Dropdown editable options={FRUITS} placeholderText="Pick or type" text={typedFruit} onChange={setTypedFruit} />
        <Label style={muted}>{[FRUITS[fruit], typedFruit].filter(Boolean).join(" and ")}</Label>
      </Specimen>
      <Specimen name="SpinInput">
        <SpinInput value={amount} onChange={setAmount} valueToText={(value) => `${value} kg`} />
        <Label wordWrap style={muted}>
          One state feeds this and the three cards that follow.
        </Label>
      </Specimen>
      <Specimen name="Slider">
        <Slider value={amount} onChange={setAmount} />
      </Specimen>
      <Specimen name="ScrollBar">
        <ScrollBar orientation="horizontal" value={amount} onChange={setAmount} />
      </Specimen>
      <Specimen name="ProgressBar">
        <ProgressBar value={amount} />
      </Specimen>
    </Shelf>
  );
}
