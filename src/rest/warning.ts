/** The value of a `Warning` header, in the form that Elasticsearch's clients and Kibana show. */
export function warningValue(text: string): string {
  const printable = text.slice(0, 1000).replace(/[^ -~]/g, '?');
  return `299 Headrace "${printable.replace(/["\\]/g, '\\$&')}"`;
}
