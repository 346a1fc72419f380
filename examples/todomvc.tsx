import {
  Button,
  CheckBox,
  HBoxView,
  Icon,
  IconButton,
  type JSX,
  Label,
  type Style,
  TextInput,
  useHover,
  useReducer,
  useState,
  useTheme,
  VBoxView,
  VScrollView,
  Window,
} from "edifice";

interface Todo {
  id: number;
  title: string;
  done: boolean;
}

type Action =
  | { type: "add"; title: string }
  | { type: "rename"; id: number; title: string }
  | { type: "toggle"; id: number }
  | { type: "remove"; id: number }
  | { type: "toggleAll" }
  | { type: "clearCompleted" };

function reduce(todos: Todo[], action: Action): Todo[] {
  switch (action.type) {
    case "add":
      return [...todos, { id: (todos.at(-1)?.id ?? 0) + 1, title: action.title, done: false }];
    case "rename":
      return todos.map((todo) => (todo.id === action.id ? { ...todo, title: action.title } : todo));
    case "toggle":
      return todos.map((todo) => (todo.id === action.id ? { ...todo, done: !todo.done } : todo));
    case "remove":
      return todos.filter((todo) => todo.id !== action.id);
    case "toggleAll": {
      const done = todos.some((todo) => !todo.done);
      return todos.map((todo) => ({ ...todo, done }));
    }
    case "clearCompleted":
      return todos.filter((todo) => !todo.done);
  }
}

const FILTERS = {
  All: (): boolean => true,
  Active: (todo: Todo): boolean => !todo.done,
  Completed: (todo: Todo): boolean => todo.done,
};

type Filter = keyof typeof FILTERS;

const ACCENT = "palette(link)";
const MUTED = "palette(muted-text)";
const LINE = "1px solid palette(border)";

const quietButton: Style = {
  background: "transparent",
  border: "1px solid transparent",
  borderRadius: 6,
  padding: "4px 8px",
  color: MUTED,
  ":hover": { background: "rgba(128, 128, 128, 0.15)" },
  ":focus": { borderColor: ACCENT },
};

export default function TodoMVC(): JSX.Element {
  const [todos, dispatch] = useReducer(reduce, []);
  const [filter, setFilter] = useState<Filter>("All");
  useTheme();
  const shown = todos.filter(FILTERS[filter]);
  return (
    <Window title="Todos" sizeOpen={[520, 520]} style={{ padding: "16px 24px 14px", gap: 12 }}>
      <Label style={{ fontSize: 36, fontWeight: 300, color: ACCENT, align: "center" }}>todos</Label>
      <VBoxView style={{ flex: 1, background: "palette(surface)", border: LINE, borderRadius: 10 }}>
        <NewTodo todos={todos} dispatch={dispatch} />
        {shown.length > 0 ? (
          <VScrollView testId="todo-list" style={{ flex: 1 }}>
            {shown.map((todo) => (
              <TodoItem key={todo.id} todo={todo} dispatch={dispatch} />
            ))}
          </VScrollView>
        ) : (
          <VBoxView style={{ flex: 1, align: "center", gap: 10 }}>
            <Icon name="list-check" size={32} color="palette(mid)" style={{ align: "center" }} />
            <Label style={{ color: MUTED }}>
              {todos.length === 0 ? "Nothing to do" : `No ${filter.toLowerCase()} todos`}
            </Label>
          </VBoxView>
        )}
        {todos.length > 0 && <Footer todos={todos} filter={filter} onFilter={setFilter} dispatch={dispatch} />}
      </VBoxView>
      <Label style={{ color: MUTED, fontSize: 11, align: "center" }}>Double-click a todo to edit it</Label>
    </Window>
  );
}

interface ListProps {
  todos: Todo[];
  dispatch: (action: Action) => void;
}

function NewTodo({ todos, dispatch }: ListProps): JSX.Element {
  const [draft, setDraft] = useState("");
  const add = (): void => {
    if (draft.trim()) dispatch({ type: "add", title: draft.trim() });
    setDraft("");
  };
  return (
    <HBoxView style={{ padding: "10px 12px 10px 8px", gap: 4, borderBottom: LINE }}>
      <IconButton
        testId="toggle-all"
        accessibleName="Toggle all"
        toolTip="Toggle all"
        name="check-double"
        size={14}
        color={todos.length > 0 && todos.every(FILTERS.Completed) ? ACCENT : MUTED}
        enabled={todos.length > 0}
        focusPolicy="tab"
        style={[quietButton, { width: 30, height: 30, padding: 0 }]}
        onClick={() => dispatch({ type: "toggleAll" })}
      />
      <TextInput
        testId="new-todo"
        accessibleName="New todo"
        placeholderText="What needs to be done?"
        focusOpen
        text={draft}
        onChange={setDraft}
        onKeyDown={(event) => event.key === "Enter" && add()}
        style={{ border: 0, background: "transparent", fontSize: 17, padding: "4px 0" }}
      />
    </HBoxView>
  );
}

function TodoItem({ todo, dispatch }: { todo: Todo; dispatch: ListProps["dispatch"] }): JSX.Element {
  const { id, title, done } = todo;
  const [hovered, onMouseEnter, onMouseLeave] = useHover();
  const [editing, setEditing] = useState(false);
  const finishEdit = (text: string): void => {
    setEditing(false);
    dispatch(text ? { type: "rename", id, title: text } : { type: "remove", id });
  };
  const rowButton = [quietButton, { width: 28, height: 28, padding: 0 }];
  return (
    <HBoxView
      testId="todo"
      onMouseEnter={onMouseEnter}
      onMouseLeave={onMouseLeave}
      style={{ minHeight: 44, padding: "4px 10px 4px 16px", gap: 4, borderBottom: LINE }}
    >
      <CheckBox
        testId="toggle"
        accessibleName={title}
        checked={done}
        onChange={() => dispatch({ type: "toggle", id })}
      />
      {editing ? (
        <TitleEditor title={title} onFinish={finishEdit} />
      ) : (
        <Label
          testId="title"
          wordWrap
          onDoubleClick={() => setEditing(true)}
          style={[{ flex: 1, fontSize: 15, paddingLeft: 4 }, done && { color: MUTED, textDecoration: "line-through" }]}
        >
          {title}
        </Label>
      )}
      {hovered && !editing && (
        <>
          <IconButton
            testId="edit"
            accessibleName="Edit"
            name="pen"
            size={12}
            color={MUTED}
            style={rowButton}
            onClick={() => setEditing(true)}
          />
          <IconButton
            testId="remove"
            accessibleName="Remove"
            name="trash"
            size={12}
            color="palette(danger)"
            style={rowButton}
            onClick={() => dispatch({ type: "remove", id })}
          />
        </>
      )}
    </HBoxView>
  );
}

function TitleEditor({ title, onFinish }: { title: string; onFinish: (title: string) => void }): JSX.Element {
  const [draft, setDraft] = useState(title);
  return (
    <TextInput
      testId="edit-todo"
      accessibleName="Title"
      focusOpen
      text={draft}
      onChange={setDraft}
      onBlur={({ reason }) => reason !== "popup" && onFinish(draft.trim())}
      onKeyDown={({ key }) => {
        if (key === "Enter") onFinish(draft.trim());
        if (key === "Escape") onFinish(title);
      }}
      style={{ flex: 1, fontSize: 15 }}
    />
  );
}

interface FooterProps extends ListProps {
  filter: Filter;
  onFilter: (filter: Filter) => void;
}

function Footer({ todos, filter, onFilter, dispatch }: FooterProps): JSX.Element {
  const left = todos.filter(FILTERS.Active).length;
  return (
    <HBoxView style={{ padding: "8px 8px 8px 16px", gap: 2, borderTop: LINE }}>
      <Label testId="count" style={{ flex: 1, color: MUTED }}>
        {left} {left === 1 ? "item" : "items"} left
      </Label>
      {(Object.keys(FILTERS) as Filter[]).map((name) => (
        <Button
          key={name}
          testId={`filter-${name.toLowerCase()}`}
          title={name}
          focusPolicy="tab"
          onClick={() => onFilter(name)}
          style={[quietButton, name === filter && { color: ACCENT, background: "palette(accent-soft)" }]}
        />
      ))}
      <HBoxView style={{ flex: 1, align: "right" }}>
        {left < todos.length && (
          <Button
            testId="clear-completed"
            title="Clear completed"
            style={quietButton}
            onClick={() => dispatch({ type: "clearCompleted" })}
          />
        )}
      </HBoxView>
    </HBoxView>
  );
}
