import { zodResolver } from "@hookform/resolvers/zod";
import { Button, type JSX, Label, type Style, TextInput, VBoxView } from "edifice";
import { type Control, useController, useForm } from "react-hook-form";
import { type NewBook, newBook } from "./book";
import { useAddBook } from "./queries";

const card: Style = { background: "palette(surface)", border: "1px solid palette(border)", borderRadius: 8 };
const danger: Style = { color: "palette(danger)" };

export function BookForm(): JSX.Element {
  const addBook = useAddBook();
  const { control, handleSubmit, reset, setError, setFocus, formState } = useForm({
    resolver: zodResolver(newBook),
    defaultValues: { title: "", author: "", year: "" },
  });
  const submit = handleSubmit(async (book) => {
    try {
      await addBook.mutateAsync(book);
      setFocus("title");
      reset();
    } catch (error) {
      setError("root", { message: (error as Error).message });
    }
  });
  const { errors, isSubmitting } = formState;
  return (
    <VBoxView
      style={[card, { width: 240, padding: 14, gap: 10, align: "top" }]}
      onKeyDown={({ key }) => key === "Enter" && !isSubmitting && submit()}
    >
      <Label text="Add a book" style={{ fontSize: 16, fontWeight: "bold" }} />
      <Field control={control} name="title" label="Title" />
      <Field control={control} name="author" label="Author" />
      <Field control={control} name="year" label="Year" />
      <Button title="Add" variant="primary" enabled={!isSubmitting} onClick={() => submit()} />
      {errors.root && <Label text={errors.root.message} style={danger} />}
    </VBoxView>
  );
}

interface FieldProps {
  control: Control<NewBook>;
  name: keyof NewBook;
  label: string;
}

function Field({ control, name, label }: FieldProps): JSX.Element {
  const { field, fieldState } = useController({ control, name });
  return (
    <VBoxView style={{ gap: 4 }}>
      <Label text={label} style={{ color: "palette(muted-text)" }} />
      <TextInput
        accessibleName={label}
        ref={field.ref}
        text={field.value}
        onChange={field.onChange}
        onBlur={field.onBlur}
      />
      {fieldState.error && <Label text={fieldState.error.message} style={danger} />}
    </VBoxView>
  );
}
