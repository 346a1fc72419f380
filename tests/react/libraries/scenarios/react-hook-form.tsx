import { zodResolver } from "@hookform/resolvers/zod";
import { Button, CheckBox, Label, TextInput, useState } from "edifice";
import {
  Controller,
  FormProvider,
  useController,
  useFieldArray,
  useForm,
  useFormContext,
  useFormState,
  useWatch,
} from "react-hook-form";
import { z } from "zod";
import { later, scenario } from "../harness/scenario";

function Field({ name, ...options }) {
  const { field, fieldState } = useController({ name, ...options });
  return (
    <>
      <TextInput testId={name} ref={field.ref} text={field.value} onChange={field.onChange} onBlur={field.onBlur} />
      {fieldState.error && <Label text={`${name}: ${fieldState.error.message}`} />}
    </>
  );
}

// It calls no hook, and the form changes `errors` in place.
const Problems = ({ errors }) => <Label text={`problems: ${Object.keys(errors).sort()}`} />;

scenario(
  "react-hook-form: rules, focus on the first error, a slow submit, a server's error and reset",
  async (user) => {
    function SignUp() {
      const form = useForm({ defaultValues: { name: "", code: "", terms: false } });
      const { control, handleSubmit, setError, reset, formState } = form;
      const { errors, isDirty, isSubmitting, isSubmitSuccessful, submitCount } = formState;
      const submit = ({ name }) => later(() => name === "Al" && setError("name", { message: "taken" }));
      return (
        <FormProvider {...form}>
          <Field name="name" rules={{ required: "required", minLength: { value: 2, message: "too short" } }} />
          <Field name="code" rules={{ pattern: { value: /^\d*$/, message: "digits only" } }} />
          <Controller
            name="terms"
            control={control}
            rules={{ required: true }}
            render={({ field }) => <CheckBox text="Terms" checked={field.value} onChange={field.onChange} />}
          />
          <Problems errors={errors} />
          <Label text={`${submitCount} submits, ${isSubmitSuccessful ? "saved" : "unsaved"}`} />
          <Button title="Save" enabled={!isSubmitting} onClick={handleSubmit(submit)} />
          <Button title="Reset" enabled={isDirty} onClick={() => reset()} />
        </FormProvider>
      );
    }
    await user.open(<SignUp />);
    await user.type("code", "x");
    await user.click("Save");
    user.sees("name: required", "code: digits only", "problems: code,name,terms");
    user.isIn("name");
    await user.type("name", "A");
    user.sees("name: too short");
    await user.type("name", "l");
    await user.clear("code");
    await user.click("Terms");
    user.sees("problems: ");
    await user.click("Save");
    user.sees("(Save)");
    await user.wait(100);
    user.sees("name: taken", "2 submits, unsaved");
    await user.type("name", "f");
    await user.click("Save");
    await user.wait(100);
    user.sees("3 submits, saved");
    await user.click("Reset");
    user.sees("name=", "☐ Terms", "(Reset)");
  },
);

scenario("react-hook-form: a field array with a schema, and watched values", async (user) => {
  const line = z.object({ price: z.string().regex(/^\d+$/, "not a price") });
  const resolver = zodResolver(z.object({ lines: z.array(line).min(1, "add a line") }));
  function Total() {
    const total = useWatch({ name: "lines" }).reduce((sum, { price }) => sum + (Number(price) || 0), 0);
    const { isValid, errors } = useFormState();
    return (
      <Label
        text={`total ${total}, ${errors.lines?.root?.message ?? errors.lines?.message ?? (isValid ? "valid" : "invalid")}`}
      />
    );
  }
  function Lines() {
    const { fields, append, remove, swap, insert } = useFieldArray({ name: "lines" });
    const { setValue } = useFormContext();
    return (
      <>
        {fields.map(({ id }, index) => (
          <Field key={id} name={`lines.${index}.price`} />
        ))}
        <Button title="Append" onClick={() => append({ price: "" })} />
        <Button title="Insert" onClick={() => insert(0, { price: "7" }, { shouldFocus: false })} />
        <Button title="Swap" onClick={() => swap(0, 1)} />
        <Button title="Remove" onClick={() => remove(0)} />
        <Button title="Discount" onClick={() => setValue("lines.0.price", "1", { shouldValidate: true })} />
      </>
    );
  }
  function Invoice() {
    const form = useForm({ resolver, mode: "onChange", defaultValues: { lines: [{ price: "5" }] } });
    return (
      <FormProvider {...form}>
        <Lines />
        <Total />
      </FormProvider>
    );
  }
  await user.open(<Invoice />);
  user.sees("total 5, valid");
  await user.click("Append");
  user.isIn("lines.1.price");
  await user.type("lines.1.price", "2x");
  await user.click("Swap");
  user.sees("lines.0.price=2x", "lines.0.price: not a price", "lines.1.price=5");
  await user.click("Discount");
  await user.click("Insert");
  user.sees("total 13, valid");
  for (let left = 3; left > 0; left--) await user.click("Remove");
  user.sees("total 0, add a line");
});

scenario("react-hook-form: values that load late, checks on blur, and a field that unregisters", async (user) => {
  const isFree = (name) => later(() => name !== "root" || "reserved");
  function Account() {
    const [sent, setSent] = useState("nothing");
    const form = useForm({ mode: "onBlur", defaultValues: () => later(() => ({ login: "roo", firm: false })) });
    const { isLoading, isValidating, touchedFields } = form.formState;
    if (isLoading) return <Label text="Loading" />;
    return (
      <FormProvider {...form}>
        <Field name="login" rules={{ validate: isFree }} />
        <Controller
          name="firm"
          render={({ field }) => <CheckBox text="Firm" checked={field.value} onChange={field.onChange} />}
        />
        {form.watch("firm") && <Field name="vat" defaultValue="GB" shouldUnregister />}
        <Label text={`touched ${Object.keys(touchedFields)}${isValidating ? " …" : ""}`} />
        <Button title="Send" onClick={form.handleSubmit((values) => setSent(Object.values(values).join()))} />
        <Label text={`sent ${sent}`} />
      </FormProvider>
    );
  }
  await user.open(<Account />);
  await user.wait(100);
  await user.type("login", "t");
  await user.click("Firm");
  await user.wait(100);
  user.sees("login: reserved", "touched login", "vat=GB");
  await user.type("login", "s");
  await user.click("Firm");
  await user.click("Send");
  await user.wait(200);
  user.sees("sent roots,false");
});
