'use strict';
// Adds sorting, filtering and folding. The report can be read in full without it.
const printedRows = 40; // Keeps a printed table within one page.
const rowsWithoutFilter = 5; // So few rows can be read at a glance.
const naturalOrder = new Intl.Collator('en', { numeric: true });

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function numberOf(text) {
  return parseFloat(text.replace(/,/g, '').replace('\u2212', '-').replace('\u221e', 'Infinity'));
}

function compareNumbers(a, b) {
  // Two equal infinities differ by NaN.
  return numberOf(a) - numberOf(b) || 0;
}

function sort(table, header) {
  const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  const compare = header.classList.contains('n') ? compareNumbers : naturalOrder.compare;
  const rows = Array.from(table.tBodies[0].rows, row => ({ row, text: row.cells[header.cellIndex].textContent }));

  // Empty cells come last in both directions.
  const filled = rows.filter(each => each.text).sort((a, b) => sign * compare(a.text, b.text));
  const empty = rows.filter(each => !each.text);
  table.tBodies[0].append(...filled.concat(empty).map(each => each.row));

  for (const each of header.parentNode.cells) each.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
}

// The report writes a true minus sign, and people type a hyphen.
function searchable(text) {
  return text.toLowerCase().replace(/\u2212/g, '-');
}

// Hides the rows that lack any word of the query, and returns how many are left.
function filterRows(table, query) {
  const words = searchable(query).split(/\s+/);
  let shown = 0;
  for (const row of table.tBodies[0].rows) {
    const text = searchable(Array.from(row.cells, cell => cell.textContent).join(' '));
    row.hidden = !words.every(word => text.includes(word));
    if (!row.hidden) shown++;
    row.classList.toggle('beyond-print', !row.hidden && shown > printedRows);
  }
  return shown;
}

function addTableTools(box) {
  const table = box.querySelector('table');
  const tools = box.querySelector('.tools');
  const count = add(tools, 'span', {});
  const printed = add(tools, 'span', { className: 'printed' });
  const filter = Object.assign(document.createElement('input'), { type: 'search', placeholder: 'Filter' });
  const total = table.tBodies[0].rows.length;
  const allRows = total === 1 ? '1 row' : `${total} rows`;

  function refresh() {
    const shown = filterRows(table, filter.value);
    count.textContent = shown < total ? `${shown} of ${allRows}` : allRows;
    printed.textContent = shown > printedRows ? `(the first ${printedRows} are printed)` : '';
  }

  for (const header of table.tHead.rows[0].cells) {
    const textContent = header.textContent;
    header.textContent = '';
    add(header, 'button', { type: 'button', title: 'Sort', textContent });
    header.addEventListener('click', () => {
      sort(table, header);
      refresh();
    });
  }

  filter.setAttribute('aria-label', `Filter ${table.getAttribute('aria-label')}`);
  filter.addEventListener('input', refresh);
  if (total > rowsWithoutFilter) tools.append(filter);
  refresh();
}

document.querySelectorAll('.table').forEach(addTableTools);

for (const article of document.querySelectorAll('article')) {
  const folds = article.querySelectorAll('details');
  if (folds.length === 0) continue;
  const button = add(article.querySelector('nav'), 'button', { type: 'button', textContent: 'Open all' });
  button.addEventListener('click', () => {
    const open = button.textContent === 'Open all';
    folds.forEach(fold => { fold.open = open; });
    button.textContent = open ? 'Close all' : 'Open all';
  });
}

let openedForPrint = [];
addEventListener('beforeprint', () => {
  openedForPrint = Array.from(document.querySelectorAll('details:not([open])'));
  openedForPrint.forEach(fold => { fold.open = true; });
});
addEventListener('afterprint', () => openedForPrint.forEach(fold => { fold.open = false; }));
