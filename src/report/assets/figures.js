// Figures, drawn by plotly.js.

// Kinds differ in both colour (Okabe and Ito's palette) and shape, and amounts in lightness alone,
// so that no figure depends on telling red from green.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000', '#999'];
const SYMBOLS = ['circle', 'diamond', 'square', 'triangle-up', 'cross', 'x'];
const CATEGORY_COLOURS = ['#08306b', '#3182bd', '#9ecae1'];
const DENSITY_COLOURS = ['#b3d3e8', '#79b5d9', '#4292c6', '#1c64ab', '#08306b'];
const CHOSEN_COLOUR = '#e66100';
const FAINT_COLOUR = '#a9b1bc';
const RULED_OUT_COLOUR = '#dfe2e6';
const CATEGORY_NAMES = ['category 1 (densest)', 'category 2', 'category 3'];

const plotLibrary = document.getElementById('plot-library');
const canPlot = plotLibrary.hasChildNodes();

function missingFiguresWarning() {
  return !canPlot &&
      warning(
          'This page has no figures, because frontrep was built without plotly.js. ' +
          'Install it (python3-plotly on Debian), build again, and write the page again.');
}

/** plotly.js reads a few HTML tags and entities in a label. */
function labelText(text) {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** The axes of a 3D scene read tags but no entities, so a zero-width space breaks up the tags. */
const sceneText = (text) => text.replaceAll('<', '<\u200b');

function seriesStyle(index) {
  return {color: COLOURS[index % COLOURS.length], symbol: SYMBOLS[index % SYMBOLS.length]};
}

function axis(title, more = {}) {
  return {title: {text: title, standoff: 8}, automargin: true, zeroline: false, ...more};
}

/**
 * A figure with a caption, and buttons that save it under `name`. It is drawn once it is on the
 * page and the text around it has been painted; `onDrawn` then gets the plot's element.
 */
function figure(name, caption, traces, layout, onDrawn = () => {}) {
  if (!canPlot) return null;
  const height = layout.height ?? 380;
  const plot = element('div', {class: 'drawing', style: `height: ${height}px`});
  const saveButton = (format) => element(
      'button', {
        click: () => Plotly.downloadImage(plot, {
          format,
          filename: name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-/, ''),
          width: plot.clientWidth,
          height,
          scale: format === 'png' ? 3 : 1,
        }),
      },
      `Save ${format.toUpperCase()}`);

  const draw = async () => {
    if (!plot.isConnected) return;
    if (!window.Plotly) document.head.append(element('script', {}, plotLibrary.textContent));
    const common = {
      font: {family: 'Helvetica, Arial, sans-serif', size: 12, color: '#1c2430'},
      margin: {l: 10, r: 10, t: 10, b: 10},
      legend: {orientation: 'h', x: 0, y: 1, yanchor: 'bottom', itemsizing: 'constant'},
      hovermode: 'closest',
    };
    await Plotly.newPlot(
        plot, traces, {...common, ...layout},
        {responsive: true, displayModeBar: false, scrollZoom: false, showTips: false});
    if (!plot.isConnected) return;
    onDrawn(plot);
    plot.dataset.drawn = '';
  };
  requestAnimationFrame(() => setTimeout(draw));
  return element(
      'figure', {'data-name': name}, plot,
      element('figcaption', {}, element('span', {}, caption), ['svg', 'png'].map(saveButton)));
}

function figureGrid(figures, {wide = false} = {}) {
  return element('div', {class: wide ? 'grid wide' : 'grid'}, figures);
}
