/** The `value` and `set` of a control that edits one field of a reactive object. */
export function bind<Form, Key extends keyof Form>(form: Form, key: Key) {
  const set = (value: Form[Key]): void => {
    form[key] = value;
  };
  return { value: form[key], set };
}
