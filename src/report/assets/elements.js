// The page's building blocks. Text only ever enters the page as text nodes, never as markup.

/** Children may be nested in lists; null, undefined and false are left out. */
function element(tag, attributes, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      node.addEventListener(name, value);
    } else {
      node.setAttribute(name, value);
    }
  }
  return fill(node, children);
}

/** Replaces the node's children. Figures among them first give back their WebGL contexts. */
function fill(node, ...children) {
  for (const plot of node.querySelectorAll('.js-plotly-plot')) Plotly.purge(plot);
  node.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child !== null && child !== undefined && child !== false) node.append(child);
  }
  return node;
}

const remark = (text) => element('p', {class: 'remark'}, text);
const warning = (text) => element('p', {class: 'warning'}, text);
const heading = (text) => element('h2', {}, text);
const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1).replace(/\.?$/, '.');
const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
const rounded = (value) => value === null ? null : Number(value.toPrecision(4));
const roundedUp = (value) => value === null ? null : Math.ceil(1e4 * value - 1e-9) / 1e4;
/** Without the long tail of a continuous variable. */
const brief = (value) => Number(Math.abs(value) < 1 ? value.toPrecision(4) : value.toFixed(4));
const withoutNoise = (value) => Number.isInteger(value) ? value : Number(value.toPrecision(14));
const distinct = (values) => [...new Set(values)];
const sum = (values) => values.reduce((total, value) => total + value, 0);
const mean = (values) => sum(values) / values.length;

/** Pairs of a name and a value. Those without a value are left out. */
function factList(facts) {
  return element(
      'dl', {class: 'facts'},
      facts.filter(([, value]) => value !== null && value !== undefined && value !== '')
          .map(([name,
                 value]) => element('div', {}, element('dt', {}, name), element('dd', {}, value))));
}

/** `numeric` marks the columns to align right. With `onPick`, a row can be chosen. */
function dataTable(header, rows, {numeric, onPick} = {}) {
  numeric ??= header.map((_, column) => rows.some((row) => typeof row[column] === 'number'));
  const kind = (value, column) => numeric[column] ? {class: 'number'} :
      String(value).length > 60                   ? {class: 'prose'} :
                                                    {};
  const cells = (tag, values) =>
      values.map((value, column) => element(tag, kind(value, column), value));
  const picking = (index) => ({
    tabindex: 0,
    click: () => onPick(index),
    keydown: (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      onPick(index);
    },
  });
  const body = rows.map((row, i) => element('tr', onPick ? picking(i) : {}, cells('td', row)));
  return element(
      'div', {class: 'scroll'},
      element(
          'table', {}, element('thead', {}, element('tr', {}, cells('th', header))),
          element('tbody', {}, body)));
}

/** A labelled drop-down list, or nothing if there is no choice. `onChange` gets an index. */
function picker(label, choices, onChange, initial = 0) {
  if (choices.length < 2) return null;
  const list = element(
      'select', {name: label.toLowerCase(), change: () => onChange(list.selectedIndex)},
      choices.map((choice) => element('option', {}, choice)));
  list.selectedIndex = initial;
  return element('label', {}, `${label} `, list);
}

/** A picker, with what `render` makes of the chosen index beneath it. */
function pickedContent(label, choices, render, initial = 0) {
  const content = element('div', {}, render(initial));
  const control = picker(label, choices, (index) => fill(content, render(index)), initial);
  return [control && element('div', {class: 'controls'}, control), content];
}
