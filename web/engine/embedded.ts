/** Text that the build has put into the page, in a template. */
export const embeddedText = (id: string): string =>
  document.querySelector<HTMLTemplateElement>(`#${id}`)?.content.textContent ?? "";

/** The security policy knows each of these scripts by its hash. */
export function runScript(id: string): void {
  document.body.append(Object.assign(document.createElement("script"), { textContent: embeddedText(id) }));
}
