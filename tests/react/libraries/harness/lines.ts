/** How each element is written down, on both stages. */
export const line = {
  Label: ({ text }) => String(text ?? ""),
  Button: ({ title, enabled }) => (enabled === false ? `(${title})` : `[${title}]`),
  CheckBox: ({ text, checked }) => `${checked ? "☑" : "☐"} ${text}`,
  TextInput: ({ testId, text }) => `${testId}=${text ?? ""}`,
  row: (cells, isSelected) => `${isSelected ? "> " : ""}${cells.join(" | ")}`,
};
