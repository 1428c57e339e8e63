// The solutions behind points: two side by side, what all have in common, and one as a file.

/**
 * From the name of each nonzero variable to its value. Undefined if the page lacks the solution.
 */
function planOf(instance, solution) {
  if (!solution) return undefined;
  return new Map(solution.map((entry) => Array.isArray(entry) ? entry : [entry, 1])
                     .map(([variable, value]) => [instance.variables[variable], value]));
}

/** In the model's order where the page knows all its variables, and else those of the plans. */
function variablesOf(decision, plans) {
  return decision?.variables ?? distinct(plans.flatMap((plan) => [...plan.keys()]));
}

/** Continuous variables differ by the solver's tolerances. */
const isSameValue = (a, b) => Math.abs(a - b) <= 1e-9 + 1e-12 * Math.abs(a);

function tradeRow(objective, first, second) {
  const change = Number((second - first).toPrecision(12));
  const verdict = (change < 0) === (objective.sense === 'min') ? 'better' : 'worse';
  return [
    objectiveLabel(objective), brief(first), brief(second),
    isSameValue(first, second) ? 'the same' : `${brief(Math.abs(change))} ${verdict}`
  ];
}

function comparison(instance, decision, pair) {
  const [first, second] = pair;
  const trades = instance.objectives.map(
      (objective, i) => tradeRow(objective, first.point[i], second.point[i]));
  const table = dataTable(['objective', 'first', 'second', 'the second is'], trades);
  const plans = pair.map(({solution}) => planOf(instance, solution));
  if (plans.includes(undefined)) {
    return [table, remark('The page does not hold both solutions.')];
  }
  const rows = variablesOf(decision, plans)
                   .map((name) => [name, ...plans.map((plan) => plan.get(name) ?? 0)])
                   .filter(([, a, b]) => !isSameValue(a, b))
                   .map(([name, a, b]) => [name, brief(a), brief(b)]);
  return [
    table,
    remark(`They differ in ${counted(rows.length, 'variable')}.`),
    rows.length > 0 && dataTable(['variable', 'first', 'second'], rows),
  ];
}

/** Two of the representatives, or one of them and the point that is selected. */
class Comparison {
  constructor(instance, decision, representatives) {
    Object.assign(this, {instance, decision, representatives});
    this.chosen = [0, Math.min(1, representatives.length - 1)];
    this.selected = representatives[0];
    this.content = element('div', {'aria-live': 'polite'});
  }

  render() {
    const names =
        [...this.representatives.map(({row}) => `Representative ${row + 1}`), 'The selected point'];
    const choose = (label, side) => picker(label, names, (index) => {
      this.chosen[side] = index;
      this.show();
    }, this.chosen[side]);
    this.pickers = ['First', 'Second'].map(choose);
    this.show();
    return element(
        'section', {class: 'comparison'}, heading('Two plans side by side'),
        element('div', {class: 'controls'}, this.pickers), this.content);
  }

  /** A point that the reader selects becomes the second, unless it is the first. */
  select(selected) {
    this.selected = selected;
    const index = selected.row ?? this.representatives.length;
    if (this.pickers && index !== this.chosen[0]) {
      this.chosen[1] = this.pickers[1].querySelector('select').selectedIndex = index;
    }
    this.show();
  }

  show() {
    const pair = this.chosen.map((index) => this.representatives[index] ?? this.selected);
    fill(this.content, comparison(this.instance, this.decision, pair));
  }
}

function agreement(instance, decision, representatives) {
  const plans = representatives.map(({solution}) => planOf(instance, solution));
  const names = variablesOf(decision, plans);
  const agreed =
      names.map((name) => [name, plans[0].get(name) ?? 0])
          .filter(
              ([name, value]) => plans.every((plan) => isSameValue(plan.get(name) ?? 0, value)));
  const rows =
      [...agreed.filter(([, value]) => value !== 0), ...agreed.filter(([, value]) => value === 0)];
  const rest = decision.variables ? '' : ' Those that are 0 in all of them are not counted.';
  return element(
      'section', {class: 'agreement'}, heading('Where all representatives agree'),
      remark(
          `The same in each: ${agreed.length.toLocaleString('en')} of ` +
          `${counted(names.length, 'variable')}.${
              rest} Other points of the front may differ there.`),
      rows.length > 0 &&
          dataTable(['variable', 'value'], rows.map(([name, value]) => [name, brief(value)])));
}

/** A text that a spreadsheet would run as a formula gets an apostrophe in front. */
function csvText(text) {
  const guarded = /^['\s]*[=+\-@]/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** In the form of --solutions, so --keep reads it too. */
function downloadPlan(instance, decision, {row, point, solution}) {
  const plan = planOf(instance, solution);
  const names = variablesOf(decision, [plan]);
  const lines = [
    [...instance.objectives.map(objectiveLabel), ...names].map(csvText),
    [...point, ...names.map((name) => plan.get(name) ?? 0)],
  ];
  const href = URL.createObjectURL(new Blob(lines.map((line) => `${line}\n`), {type: 'text/csv'}));
  element('a', {href, download: row === undefined ? 'plan.csv' : `plan-${row + 1}.csv`}).click();
}
