import {
  FixScrollView,
  FixView,
  FlowView,
  GridView,
  GroupBoxView,
  HBoxView,
  HScrollView,
  type JSX,
  Label,
  RadioButton,
  ScrollView,
  SplitView,
  StackedView,
  TableGridRow,
  TableGridView,
  TabView,
  useState,
  VBoxView,
  View,
  VirtualList,
  VScrollView,
} from "edifice";
import { Shelf, Specimen, Tile } from "./specimen";

const tiles = (count: number): JSX.Element[] =>
  Array.from({ length: count }, (_, index) => index + 1).map((number) => <Tile key={number} text={number} />);

export function Layouts(): JSX.Element {
  const [layout, setLayout] = useState<"row" | "column">("row");
  return (
    <Shelf>
      <Specimen name="HBoxView, VBoxView">
        <HBoxView style={{ gap: 6 }}>
          <Tile text="flex: 2" style={{ flex: 2 }} />
          <VBoxView style={{ flex: 1, gap: 6 }}>{tiles(3)}</VBoxView>
        </HBoxView>
      </Specimen>
      <Specimen name="GridView">
        <GridView layout="hhh;smm;smm" style={{ gap: 6 }}>
          <Tile key="h" text="head" />
          <Tile key="s" text="side" />
          <Tile key="m" text="main" />
        </GridView>
      </Specimen>
      <Specimen name="TableGridView, TableGridRow">
        <TableGridView style={{ gap: 6 }}>
          <TableGridRow>{tiles(3)}</TableGridRow>
          <TableGridRow>
            <Tile text="Cells" />
            <Tile text="line up" />
            <Tile text="in columns" />
          </TableGridRow>
        </TableGridView>
      </Specimen>
      <Specimen name="FlowView">
        <FlowView style={{ gap: 6 }}>{tiles(16)}</FlowView>
      </Specimen>
      <Specimen name="FixView">
        <FixView style={{ flex: 1 }}>
          {[0, 1, 2].map((step) => (
            <Tile key={step} text={`${step * 70}, ${step * 32}`} style={{ left: step * 70, top: step * 32 }} />
          ))}
        </FixView>
      </Specimen>
      <Specimen name="StackedView">
        <StackedView>
          <Label
            text="On top"
            style={{ align: ["top", "right"], padding: 8, color: "palette(link)", fontWeight: "bold" }}
          />
          <Tile text="Underneath" />
        </StackedView>
      </Specimen>
      <Specimen name="SplitView">
        <SplitView sizes={[1, 2]} style={{ flex: 1 }}>
          <Tile text="Drag" />
          <Tile text="the handle" />
        </SplitView>
      </Specimen>
      <Specimen name="TabView">
        <TabView labels={["One", "Two"]}>
          <Label text="The first page" style={{ align: "center" }} />
          <Label text="The second page" style={{ align: "center" }} />
        </TabView>
      </Specimen>
      <Specimen name="GroupBoxView, View, ScrollView">
        <HBoxView style={{ gap: 8 }}>
          <GroupBoxView title="layout" style={{ padding: 6 }}>
            {(["row", "column"] as const).map((each) => (
              <RadioButton key={each} text={each} checked={each === layout} onChange={() => setLayout(each)} />
            ))}
          </GroupBoxView>
          <View layout={layout} style={{ gap: 4 }}>
            {tiles(2)}
          </View>
          <ScrollView layout={layout} style={{ flex: 1, gap: 4 }}>
            {tiles(8)}
          </ScrollView>
        </HBoxView>
      </Specimen>
      <Specimen name="VScrollView, HScrollView">
        <HBoxView style={{ gap: 8 }}>
          <VScrollView style={{ flex: 1, gap: 4 }}>{tiles(12)}</VScrollView>
          <HScrollView style={{ flex: 2, gap: 4 }}>{tiles(12)}</HScrollView>
        </HBoxView>
      </Specimen>
      <Specimen name="FixScrollView">
        <FixScrollView>
          <Tile text="Here" style={{ left: 20, top: 20 }} />
          <Tile text="Far away" style={{ left: 400, top: 200 }} />
        </FixScrollView>
      </Specimen>
      <Specimen name="VirtualList">
        <VirtualList
          count={1_000_000}
          rowHeight={20}
          renderRow={(index) => <Label>Row {index + 1} of a million</Label>}
        />
      </Specimen>
    </Shelf>
  );
}
