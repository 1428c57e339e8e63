// One representation of one model: its guarantee, its figure, and the point that is selected.

/** The ways to colour points, given what `shading` knows of them. Each sorts them into classes. */
function colourings(shading) {
  if (!shading) return [{name: 'plain', classes: [['front', CATEGORY_COLOURS[1]]], of: () => 0}];
  const byCategory = (name, digits) => ({
    name,
    classes: CATEGORY_NAMES.map((label, k) => [label, CATEGORY_COLOURS[k]]),
    of: (index) => Number(digits[index]),
  });
  const estimated = byCategory('estimated category', shading.estimated);
  if (!shading.density) return [estimated];
  const step = 100 / DENSITY_COLOURS.length;
  const density = {
    name: 'density',
    classes: DENSITY_COLOURS.map(
        (colour, k) => [`${k === 0 ? 'density ' : ''}${k * step}–${(k + 1) * step}%`, colour]),
    of: (index) => Math.min(DENSITY_COLOURS.length - 1, Math.floor(shading.density[index] / step)),
  };
  return [density, estimated, byCategory('true category', shading.actual)];
}

/**
 * A trace for each class, with the indices of its points. The `marked` points are left out, since
 * they have markers of their own, whose clicks they would take.
 */
function colouredLayers(view, points, colouring, size, marked = []) {
  const left = new Set(marked.map(String));
  const drawn = [...points.keys()].filter((i) => !left.has(String(points[i])));
  return colouring.classes
      .map(([name, colour], k) => {
        const indices = drawn.filter((i) => colouring.of(i) === k);
        return {indices, trace: view.trace(indices.map((i) => points[i]), {name, colour, size})};
      })
      .filter(({indices}) => indices.length > 0);
}

const hypotheticalPoints = (surface) =>
    surface.points.map((point) => unscaledPoint(surface, point));
const dotSize = (points) => points.length > 1500 ? 3.5 : points.length > 200 ? 5 : 7;

function chosenTrace(view, points, isRuledOut = false) {
  const style = isRuledOut ? {name: 'representatives ruled out', colour: RULED_OUT_COLOUR} :
                             {name: 'representatives', colour: CHOSEN_COLOUR};
  return view.trace(points, {...style, size: 13, symbol: 'diamond', strong: true});
}

function worstTrace(view, point) {
  const style =
      {name: 'worst represented', colour: '#000', size: 10, symbol: 'square', strong: true};
  return view.trace([point], style);
}

/** The ideal and nadir to draw a setting on. Without either, those of the points at hand. */
function scaleOf(instance, setting) {
  const known = instance.surfaces[setting.surface] ?? setting.representation;
  if (known?.ideal.length > 0 && known.nadir.length > 0) return known;
  const points = [...setting.representation?.points ?? [], ...instance.front?.points ?? []];
  const extreme = (wanted) => instance.objectives.map(({sense}, i) => {
    const better = (sense === 'max') === (wanted === 'best') ? Math.max : Math.min;
    return points.map((point) => point[i]).reduce((a, b) => better(a, b));
  });
  return {ideal: extreme('best'), nadir: extreme('worst'), p: null};
}

function describeBackdrop(front, surface) {
  const shown = front?.points.length ?? 0;
  if (front?.status === 'complete') {
    return shown === front.size ?
        `The front has ${counted(front.size, 'point')}.` :
        `A sample of ${shown.toLocaleString('en')} of the front's ${counted(front.size, 'point')}.`;
  }
  const cause = front?.notes.length > 0 ? ` (${front.notes.join('; ')})` : '';
  const instead = shown > 0 ?
      `${counted(shown, 'feasible point')} that the run met, not all of which need be on it` :
      surface ? 'hypothetical points on the fitted surface' :
                'the representatives alone';
  return `The whole front is not known${cause}. The figure shows ${instead}, ` +
      'and cannot mark the worst represented point.';
}

function pointDetails(instance, decision, selection) {
  const {title, point, solution} = selection;
  const values = instance.objectives.map((objective, i) => [objectiveLabel(objective), point[i]]);
  const variables = solution &&
      [...planOf(instance, solution)].map(([name, value]) => [name, withoutNoise(value)]);
  const download = () => downloadPlan(instance, decision, selection);
  return [
    element('h3', {}, title),
    dataTable(['objective', 'value'], values),
    element('h3', {}, 'Its solution'),
    variables &&
        element('p', {}, element('button', {click: download}, 'Download this plan as CSV')),
    variables?.length > 0 && dataTable(['variable', 'value'], variables),
    remark(
        !variables               ? 'The page does not hold the solution of this point.' :
            variables.length > 0 ? 'Every other variable is 0.' :
                                   'Every variable is 0.'),
  ];
}

class FrontPanel {
  /** With `decision`, which only a model's own page has, it offers ranges and comparisons. */
  constructor(instance, setting, decision) {
    this.instance = instance;
    this.decision = decision;
    this.found = setting.representation ?? {points: []};
    this.measures = setting.measures;
    this.surface = instance.surfaces[setting.surface];
    this.scale = scaleOf(instance, setting);
    this.showsFront = instance.front?.points.length > 0;
    this.views = viewsOf(instance.objectives, this.scale);
    this.colourings = colourings(this.surface?.[this.showsFront ? 'frontShading' : 'shading']);
    [this.view, this.colouring] = [this.views[0], this.colourings[0]];
    this.figure = element('div', {});
    this.details = element('div', {class: 'selection', 'aria-live': 'polite'});
    this.table = this.representativeTable();
    if (!decision) return;
    const points = this.showsFront ? instance.front.points : [];
    const drawn = new Map([...points, ...this.found.points].map((point) => [String(point), point]));
    this.ranges =
        new Ranges(instance.objectives, [...drawn.values()], decision, () => this.refresh());
    this.comparison = new Comparison(instance, decision, this.representatives());
  }

  render() {
    const choose = (label, choices, key) => picker(label, choices.map(({name}) => name), (i) => {
      this[key] = choices[i];
      this.draw();
    });
    const controls = canPlot &&
        element('div', {class: 'controls'}, choose('View', this.views, 'view'),
                choose('Colour', this.colourings, 'colouring'));
    if (this.found.points.length > 0) this.select(this.representative(0));
    this.draw();
    return [
      this.ranges?.render(),
      element(
          'div', {class: canPlot ? 'split' : ''}, element('div', {}, controls, this.figure),
          element('aside', {}, element('h3', {}, 'Representatives'), this.table, this.details)),
      this.decision &&
          element(
              'div', {class: 'grid wide'}, this.comparison.render(),
              agreement(this.instance, this.decision, this.representatives())),
    ];
  }

  representativeTable() {
    const header = ['#', ...this.instance.objectives.map(objectiveLabel)];
    if (this.measures) header.push('stands for');
    const rows = this.found.points.map(
        (point,
         i) => [i + 1, ...point.map(brief), ...(this.measures ? [this.measures.loads[i]] : [])]);
    return dataTable(header, rows, {onPick: (i) => this.select(this.representative(i))});
  }

  representative(row) {
    const title =
        `Representative ${row + 1}` + (this.found.proven[row] ? '' : ' (not proven nondominated)');
    return {row, title, point: this.found.points[row], solution: this.found.solutions[row]};
  }

  representatives() {
    return this.found.points.map((_, row) => this.representative(row));
  }

  isRuledOut(point) {
    return this.ranges?.admits(point) === false;
  }

  /** Traces, each with the function that turns the index of one of its points into a selection. */
  layers() {
    const {view, measures, instance: {front}} = this;
    const backdrop = this.showsFront ? front.points :
        this.surface                 ? hypotheticalPoints(this.surface) :
                                       [];
    const title = front?.status === 'complete' ? 'A point of the front' : 'A feasible point';
    const frontPoint = (i) => ({title, point: front.points[i], solution: front.solutions?.[i]});
    const marked = [...this.found.points, measures?.worstPoint];
    const {classes, of} = this.colouring;
    const colouring = {
      classes: [['ruled out', RULED_OUT_COLOUR], ...classes],
      of: (i) => this.isRuledOut(backdrop[i]) ? 0 : 1 + of(i),
    };
    const layers = colouredLayers(view, backdrop, colouring, dotSize(backdrop), marked)
                       .map(({trace, indices}) => ({
                              trace,
                              pick: this.showsFront ? (i) => frontPoint(indices[i]) : undefined,
                            }));
    if (view.curves && this.scale.p) {
      layers.unshift({trace: view.curves(surfaceLines(this.scale, this.scale.p))});
    }
    for (const isOut of [true, false]) {
      const some = this.representatives().filter(({point}) => this.isRuledOut(point) === isOut);
      const trace = chosenTrace(view, some.map(({point}) => point), isOut);
      if (some.length > 0) layers.push({trace, pick: (i) => some[i]});
    }
    if (measures?.weightedGap > 0) {
      const {worstPoint: point, worstSolution: solution} = measures;
      const pick = () => ({title: 'The worst represented point', point, solution});
      layers.push({trace: worstTrace(view, point), pick});
    }
    return layers;
  }

  selectionTrace() {
    const style = {name: 'selected', colour: '#000', size: 20, symbol: 'circle-open', strong: true};
    const trace = this.view.trace(this.selected ? [this.selected.point] : [], style);
    return {...trace, hoverinfo: 'skip', showlegend: false, line: {...trace.line, dash: 'dot'}};
  }

  traces() {
    this.drawnLayers = this.layers();
    this.isStale = false;
    return [...this.drawnLayers.map(({trace}) => trace), this.selectionTrace()];
  }

  /** Dims what the ranges rule out. */
  refresh() {
    this.table.querySelectorAll('tbody tr').forEach((row, i) => {
      row.classList.toggle('ruled-out', this.isRuledOut(this.found.points[i]));
    });
    this.isStale = true;
    if (this.plot) Plotly.react(this.plot, this.traces(), this.plot.layout);
  }

  draw() {
    if (!canPlot) return;
    const caption = [
      describeBackdrop(this.instance.front, this.surface),
      this.colouring.name === 'density' ? 'Density is a percentage of the largest.' : '',
      this.view.remark ?? '',
      this.view.layout.scene ? 'Drag to rotate, and click a point.' : 'Click a point.',
    ].join(' ');
    const traces = this.traces();
    const layout = {...structuredClone(this.view.layout), height: Math.min(600, 1.1 * innerWidth)};
    this.plot = null;
    fill(this.figure, figure(`${this.instance.name} front`, caption, traces, layout, (plot) => {
           this.plot = plot;
           if (this.isStale) this.refresh();
           plot.on('plotly_click', ({points: [{curveNumber, customdata}]}) => {
             const selection = this.drawnLayers[curveNumber]?.pick?.(customdata);
             // A scene reports a click again on each redraw, and cannot be redrawn from here.
             if (selection && selection.point !== this.selected?.point) {
               setTimeout(() => this.select(selection));
             }
           });
         }));
  }

  select(selection) {
    this.selected = selection;
    fill(this.details, pointDetails(this.instance, this.decision, selection));
    this.comparison?.select(selection);
    this.table.querySelectorAll('tbody tr')
        .forEach((row, i) => row.setAttribute('aria-selected', i === selection.row));
    if (!this.plot) return;
    Plotly.react(
        this.plot, [...this.plot.data.slice(0, -1), this.selectionTrace()], this.plot.layout);
  }
}

/** Everything about one setting of one instance. */
function representationSection(instance, setting, decision) {
  const {representation: found, measures} = setting;
  const hasPoints = found?.points.length > 0 || instance.front?.points.length > 0;
  if (!found) {
    return [
      warning('There is no representation under this setting.'),
      hasPoints && new FrontPanel(instance, setting).render(),
    ];
  }
  const outcome = {
    incomplete: 'The run is incomplete.',
    infeasible: 'The model is infeasible.',
    unbounded: 'The model is unbounded.',
  }[found.status];
  return [
    outcome && warning(outcome),
    element('p', {class: 'guarantee'}, found.guarantee),
    found.notes.map((note) => remark(sentence(note))),
    hasPoints && factList([
      ['representatives', `${found.points.length}${found.fewestProven ? ' (proven fewest)' : ''}`],
      ['target gap', setting.target],
      ['proven weighted gap', roundedUp(found.gapBound)],
      ['measured weighted gap', measures && rounded(measures.weightedGap)],
      ['unweighted', measures && rounded(measures.gap)],
      ['weights', setting.weights.join(', ')],
      ['surface p', rounded(found.p)],
      ['ideal', found.ideal.length > 0 && !found.idealExact ? 'estimated' : null],
      ['nadir',
       found.nadir.length === 0 ? null :
           found.nadirExact     ? 'exact' :
                                  'estimated'],
    ]),
    hasPoints && new FrontPanel(instance, setting, decision).render(),
  ];
}
