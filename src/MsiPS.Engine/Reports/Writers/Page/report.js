'use strict';
// Adds sorting, filtering and folding. The report can be read in full without it.
const printedRows = 40;
const rowsWithoutFilter = 5;
const naturalOrder = new Intl.Collator('en', { numeric: true });

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function numberOf(text) {
  return parseFloat(text.replace(/,/g, '').replace('\u2212', '-').replace('\u221e', 'Infinity'));
}

function sort(table, header) {
  const sign = header.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
  const compare = header.classList.contains('n') ? (a, b) => numberOf(a) - numberOf(b) || 0 : naturalOrder.compare;
  const rows = Array.from(table.tBodies[0].rows, row => ({ row, text: row.cells[header.cellIndex].textContent }));
  // Empty cells come last in both directions.
  rows.sort((a, b) => (a.text && b.text ? sign * compare(a.text, b.text) : !a.text - !b.text));
  table.tBodies[0].append(...rows.map(each => each.row));
  for (const each of header.parentNode.cells) each.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
}

function equip(box) {
  const table = box.querySelector('table');
  const tools = box.querySelector('.tools');
  const count = add(tools, 'span', {});
  const printed = add(tools, 'span', { className: 'printed' });
  const filter = Object.assign(document.createElement('input'), { type: 'search', placeholder: 'Filter' });
  const total = table.tBodies[0].rows.length;

  function refresh() {
    const words = filter.value.toLowerCase().replace(/\u2212/g, '-').split(/\s+/);
    let shown = 0;
    for (const row of table.tBodies[0].rows) {
      const text = Array.from(row.cells, cell => cell.textContent).join(' ').toLowerCase().replace(/\u2212/g, '-');
      row.hidden = !words.every(word => text.includes(word));
      row.classList.toggle('beyond-print', !row.hidden && ++shown > printedRows);
    }
    count.textContent = (shown < total ? `${shown} of ` : '') + (total === 1 ? '1 row' : `${total} rows`);
    printed.textContent = shown > printedRows ? `(the first ${printedRows} are printed)` : '';
  }

  for (const header of table.tHead.rows[0].cells) {
    const textContent = header.textContent;
    header.textContent = '';
    add(header, 'button', { type: 'button', title: 'Sort', textContent });
    header.addEventListener('click', () => { sort(table, header); refresh(); });
  }
  filter.setAttribute('aria-label', `Filter ${table.getAttribute('aria-label')}`);
  filter.addEventListener('input', refresh);
  if (total > rowsWithoutFilter) tools.append(filter);
  refresh();
}

document.querySelectorAll('.table').forEach(equip);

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
