/** Text for XML or HTML. Characters that XML forbids outright become U+FFFD. */
export function escaped(text: string): string {
  const names: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };
  return text
    .toWellFormed()
    .replace(/[^\t\n\r\u0020-\uFFFD]/g, '\uFFFD')
    .replace(/[&<>"]/g, (sign) => `&${names[sign]};`);
}
