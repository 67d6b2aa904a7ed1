// A sortable table that shows a page of rows at a time, so that 10,000 of them cost nothing.

/**
 * A column has a label and value(row). With a format it holds numbers, and otherwise text; show(row) replaces the cell.
 * The result's setRows(rows) replaces the rows.
 */
function table(columns, allRows, pageSize) {
  let rows = allRows;
  let shown = pageSize;
  let order = () => 0;
  const classOf = column => column.class ?? (column.format ? null : "text");
  const content = (column, row) => column.show?.(row) ?? (column.format ?? String)(column.value(row));
  const body = element("tbody");
  const more = element("button", { class: "more", onclick: () => fill(shown * 4) });
  const headings = columns.map((column, k) => element("th", { class: classOf(column), scope: "col" },
    element("button", { onclick: () => sortBy(column, headings[k]) }, column.label)));

  function sortBy(column, heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headings.forEach(other => other.removeAttribute("aria-sort"));
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const collator = new Intl.Collator("en", { numeric: true });
    order = (first, second) => {
      const [a, b] = [column.value(first), column.value(second)];
      if (a == null || b == null) return (a == null) - (b == null);
      return sign * (Number.isNaN(a - b) ? collator.compare(a, b) : a - b);
    };
    fill(shown);
  }

  function fill(limit) {
    shown = limit;
    body.replaceChildren(...[...rows].sort(order).slice(0, shown).map(row =>
      element("tr", {}, columns.map(column => element("td", { class: classOf(column) }, content(column, row))))));
    more.hidden = rows.length <= shown;
    more.textContent = `Show more of the ${count(rows.length)}`;
  }

  fill(pageSize);
  const host = element("div", {},
    element("div", { class: "scroll", tabindex: 0 }, element("table", {}, element("thead", {}, element("tr", {}, headings)), body)),
    more);
  host.setRows = others => {
    rows = others;
    fill(pageSize);
  };
  return host;
}

/** A caption for a table that has room for only some of a file's rows; false if it has all. */
const firstOf = (shown, all, file) => shown.length < all && `The first ${count(shown.length)} of the ${count(all)} in ${file}.`;

/** Calls filter(found) as the reader types, where found(text) says whether a row with that text is wanted. */
function searchBox(label, filter) {
  const box = element("input", {
    type: "search", placeholder: label, "aria-label": label,
    oninput: () => filter(text => text.toLowerCase().includes(box.value.toLowerCase())),
  });
  return box;
}
